; Spaces. Tokens touch unless a pattern here, or a spaced break point, parts them.
; docs/architecture.md explains the words in `#scope_id!`.

; a: int
":" @append_space

; f(name:)    Some(value:)    loop:outer
[(named_argument !value) (named_pattern !pattern)] @append_antispace
(label ":" @append_antispace)

; x = 1    x -> y
[
  "=" "+=" "-=" "*=" "/=" "%=" "**=" "@=" "&=" "|=" "^=" "<<=" ">>=" "&&=" "||="
  "->"
] @prepend_space @append_space

; Words that stand between two things.
["as" "as?" "by" "from" "in" "tests" "where" "without"] @prepend_space @append_space

; Words that lead.
[
  "capset" "extend" "extension" "extern" "for" "if" "impl" "let" "let?" "max" "trait" "type" "use"
  "uses" "while" "with" "|>"
  (ffi_modifier)
  (visibility_modifier)
] @append_space

; x.match(..)    for(over: ..)    n.match(n > 0) -> 1
[(match_arguments) clauses: (arguments)] @prepend_antispace
(method_guard "(" @prepend_antispace)

; Point { x }    use a { b }    match x { .. }    @f (x)
[
  (extern_list)
  (field_initializers)
  (handler_operations)
  (import_list)
  (member_list)
  (parameters)
  (extern_parameters)
  (guard)
] @prepend_space

(struct_pattern type: (_) @append_space)

; def impl    impl<T> List<T>    impl Eq for Id
(type_parameters) @prepend_antispace
(impl_declaration "def" @append_space)
(impl_declaration "for" @prepend_space)
(impl_declaration type_parameters: (_) @append_space)
(extend_declaration type_parameters: (_) @append_space)

; extern "c" #error(errno) { @f () -> int #free(g) }
annotation: (attribute) @prepend_space

; where Item == int    name @ Some(_)
(equality_constraint "==" @prepend_space @append_space)
(at_pattern "@" @prepend_space @append_space)

; for:rows row in grid    break:rows 1
label: (label) @prepend_antispace @append_space
outcome: (_) @prepend_space

; Without a space these would read as `#[`, `??`, `1.0` and `...`.
[
  collection: (length)
  fallible: (try_expression)
  object: (integer_literal)
  object: (range_expression !end !step)
  receiver: (range_expression !end !step)
] @append_space

; t.0 .1, since the compiler reads `0.1` as a float.
(
  [object: (field_expression)] @append_space . "." . field: (integer_literal)
  (#match? @append_space "[.][\t-\r ]*[0-9]+$")
)

; Literals are atomic.
(template_literal) @leaf
[
  (byte_literal . (escape_sequence))
  (char_literal . (escape_sequence))
  (string_literal . (escape_sequence))
] @leaf
