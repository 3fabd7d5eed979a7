; What kind of thing each use of a name can mean. Only the language server reads this. It runs after
; `locals.scm`, which says what binds a name, and whose `@local.reference` can mean any value.
; Where two patterns capture one name, the later wins.

; Names that are looked up in the scopes around them. The capture says what is looked for.

(type_identifier) @use.type
name: (type_identifier) @use.nothing
[(capability name: (_) @use.type) (capability_binding name: (_) @use.type)]

; `<$N: int = size>` and `Grid<-n, [m]>`: a constant in a type is no operand.
[
  default: (identifier)
  element: (identifier)
  left: (identifier)
  operand: (identifier)
  right: (identifier)
] @use.value

(constant name: (_) @use.constant)
(test_target name: (_) @use.function)

; `Jar.new()` means the type, where `Jar(n: 1)` and a pattern mean the variant.
[object: (identifier) path: (identifier) receiver: (identifier)] @use.owner
function: (identifier) @use.callee
function: (generic_type type: [(identifier) (type_identifier)] @use.callee)
(_pattern/identifier) @use.variant
(variant_pattern type: (type_identifier) @use.variant)
(struct_expression type: (type_identifier) @use.record)
(struct_pattern type: (type_identifier) @use.record)

; `self(n - 1)` calls the function around it, and is not the receiver.
function: (self) @use.nothing

; The `Item` of `impl Iterator where Item == int` is the trait's, whatever types the file declares.
(equality_constraint type: (type_identifier) @use.generic)

; Members, which are looked up in their `@owner`.

(method_call receiver: (_) @owner method: (_) @member.called)
(field_expression object: (_) @owner field: (identifier) @member.plain)
(field_expression object: (_) @owner field: (constant name: (_) @member.constant))
(path_expression path: (_) @owner name: (_) @member.plain)
(qualified_name path: (_) @owner name: (_) @member.plain)
(qualified_type path: (_) @owner name: (_) @member.plain)
(configured_trait trait: (_) @owner (arguments (constant_argument name: (_) @member.constant)))

; Attributes. Most bare words in their arguments are no names.

[(attribute name: (_) @use.attribute) (file_attribute name: (_) @use.attribute)]

((attribute name: (_) @_attribute (arguments (identifier) @use.type))
  (#eq? @_attribute "derive"))

([
  (attribute name: (_) @_attribute (arguments (identifier) @use.nothing))
  (file_attribute name: (_) @_attribute (arguments (identifier) @use.nothing))
]
  (#any-of? @_attribute "cfg" "error" "target"))

; Labels. Each stands in a `@list`, and names a parameter or field of that list's `@callee`.
; A pun such as `f(x:)` is a label and a local name at once.

[
  (field_initializer name: (_) @label)
  (field_pattern name: (_) @label)
  (named_argument name: (_) @label)
  (named_pattern name: (_) @label)
]

[
  (attribute name: (_) @callee arguments: (_) @list)
  (call_expression function: (_) @callee arguments: (_) @list)
  (file_attribute name: (_) @callee arguments: (_) @list)
  (first_match_expression "for" @callee @use.callee clauses: (_) @list)
  (method_call method: (_) @callee arguments: (_) @list)
  (struct_expression type: (_) @callee fields: (_) @list)
  (struct_pattern type: (_) @callee fields: (_) @list)
  (variant_pattern type: (_) @callee) @list
]
