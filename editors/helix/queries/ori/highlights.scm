; Generated from queries/highlights.scm by editors/generate.js.

; Where two patterns capture one node, the later wins. A context-sensitive word is a token of its
; own only where it is a keyword; elsewhere it is an identifier.

; Punctuation

["(" ")" "[" "]" "{" "}"] @punctuation.bracket
["," ";" ":" "::" "."] @punctuation.delimiter

[
  "+" "-" "*" "/" "%" "**" "@" "!" "~" "&" "|" "^" "<<" ">>"
  "==" "!=" "<" ">" "<=" ">=" "&&" "||" "??" "?" "|>" ".." "..=" "..." "->"
  "=" "+=" "-=" "*=" "/=" "%=" "**=" "@=" "&=" "|=" "^=" "<<=" ">>=" "&&=" "||="
] @operator

(type_arguments ["<" ">"] @punctuation.bracket)
(type_parameters ["<" ">"] @punctuation.bracket)

; Names

(identifier) @variable

((identifier) @constructor
  (#match? @constructor "^[A-Z]"))

((identifier) @constant
  (#match? @constant "^[A-Z][A-Z0-9_]+$"))

["_" (length) (self) (wildcard)] @variable.builtin

(type_identifier) @type

([(identifier) (type_identifier)] @type.builtin
  (#any-of? @type.builtin "Never" "Self" "void"))

((type_identifier) @type.builtin
  (#any-of? @type.builtin "bool" "byte" "char" "float" "int" "str" "Duration" "Size"))

(method_call receiver: (identifier) @type
  (#match? @type "^[A-Z][A-Za-z0-9]*[a-z]"))

(module_path (identifier) @namespace)
(use_declaration alias: (identifier) @namespace)

; A name has the colour of its definition, and so an imported one has this.
((import_item (identifier) @function)
  (#match? @function "^[a-z_]"))
((import_item (identifier) @type)
  (#match? @type "^[A-Z].*[a-z]"))

(variant name: (type_identifier) @constructor)
(variant_pattern type: (type_identifier) @constructor)

(field_expression field: (identifier) @variable.other.member
  (#match? @variable.other.member "^[a-z_]"))
(field_declaration name: (identifier) @variable.other.member)
(field_initializer name: (identifier) @variable.other.member)
(field_pattern name: (identifier) @variable.other.member)
(named_pattern name: (identifier) @variable.other.member)
(map_entry key: (identifier) @variable.other.member)

(parameter pattern: (identifier) @variable.parameter)
(extern_parameter name: (identifier) @variable.parameter)
(named_parameter_type name: (identifier) @variable.parameter)
(named_argument name: (identifier) @variable.parameter)
(lambda parameter: (identifier) @variable.parameter)
(typed_lambda parameter: (identifier) @variable.parameter)

(label ":" @label name: (identifier) @label)

; Constants

"$" @constant
(constant name: (identifier) @constant)
(constant_declaration name: (identifier) @constant)
(associated_constant name: (identifier) @constant)
(constant_argument name: (identifier) @constant)
(const_parameter name: (identifier) @constant)
(immutable_binding name: (identifier) @constant)
(import_item "$" name: (identifier) @constant)

; Functions

(function_declaration ["@" "$"] @function name: (identifier) @function)
(function_signature ["@" "$"] @function name: (identifier) @function)
(extern_function "@" @function name: (identifier) @function)
(test_target "@" @function name: (identifier) @function)

(call_expression function: (identifier) @function
  (#match? @function "^[a-z_]"))
(call_expression function: (generic_type type: [(identifier) (type_identifier)] @function)
  (#match? @function "^[a-z_]"))

(method_call method: (identifier) @function.method)
(extension_item name: (identifier) @function.method)
(handler_operation name: (identifier) @function.method)

(call_expression function: (identifier) @function.builtin
  (#any-of? @function.builtin
    "byte" "float" "int" "str" "fields_of" "name_of" "variants_of"
    "is_collection" "is_enum" "is_option" "is_primitive" "is_result" "is_struct" "is_tuple"))

; These are constructs of the language that are written like calls.
(call_expression function: (identifier) @keyword
  (#any-of? @keyword
    "cache" "catch" "embed" "has_embed" "nursery" "parallel" "recurse" "spawn" "timeout" "with"))

; Attributes

(attribute ["#" "#["] @attribute name: (identifier) @attribute)
(attribute "]" @attribute)
(attribute name: (identifier) @attribute arguments: (arguments (identifier) @type)
  (#eq? @attribute "derive"))
(file_attribute "#!" @attribute name: (identifier) @attribute)

; Keywords

[
  "block" "capset" "def" "extend" "extern" "handler" "impl" "let" "let?" "max" "post" "pre" "tests"
  "trait" "try" "type" "unsafe" "uses" "where" "with"
] @keyword

["else" "if" "match" "then"] @keyword.control.conditional
["break" "continue" "do" "for" "in" "loop" "while" "yield"] @keyword.control.repeat
["extension" "from" "use" "without"] @keyword.control.import
["as" "as?" "by" "div"] @keyword.operator
[(ffi_modifier) (visibility_modifier) "package"] @keyword.storage.modifier

(if_expression "$" @keyword.control.conditional)
(else_if_clause "$" @keyword.control.conditional)
(for_expression "$" @keyword.control.repeat)

(impl_declaration "for" @keyword)
(with_expression "in" @keyword)

; Literals

(integer_literal) @constant.numeric.integer
(float_literal) @constant.numeric.float
[(duration_literal) (size_literal)] @constant.numeric.integer
(boolean_literal) @constant.builtin.boolean
[(byte_literal) (char_literal)] @constant.character
[(string_literal) (template_text) "`"] @string
(escape_sequence) @constant.character.escape
(format_specifier) @string.special
(interpolation ["{" ":" "}"] @punctuation.special)

; Comments

[(comment) (doc_comment)] @comment

; A marker counts only among declarations and members, not in a body.
[
  (source_file (doc_comment (doc_marker) @punctuation.special) @comment.line.documentation)
  (member_list (doc_comment (doc_marker) @punctuation.special) @comment.line.documentation)
  (extern_list (doc_comment (doc_marker) @punctuation.special) @comment.line.documentation)
  (struct_type (doc_comment (doc_marker) @punctuation.special) @comment.line.documentation)
  (sum_type (doc_comment (doc_marker) @punctuation.special) @comment.line.documentation)
]
