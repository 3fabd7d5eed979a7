; Generated from queries/locals.scm by editors/generate.js.

; What each name refers to. Editors read this, and so do the server and the highlighter.
; tree-sitter's tagger refuses any other `@local.*` than its three, even the `definition-value` of its
; highlighter. So what only the server reads is named `@reference.*` or `@definition.*`.

[
  (block)
  (extend_declaration)
  (extern_function)
  (for_expression)
  (function_declaration)
  (function_signature)
  (impl_declaration)
  (lambda)
  (match_arm)
  (trait_declaration)
  (type_declaration)
  (typed_lambda)
  (with_expression)
] @local.scope

; Names of the whole file, which may be used above their declarations.

([
  (_declaration/function_declaration name: (_) @local.definition)
  (extern_block (extern_list (extern_function name: (_) @local.definition)))
]
  (#set! local.definition.scope "global"))

((constant_declaration name: (_) @local.definition)
  (#set! local.definition.scope "global"))

([
  (capset_declaration name: (_) @local.definition)
  (trait_declaration name: (_) @local.definition)
  (type_declaration name: (_) @local.definition)
]
  (#set! local.definition.scope "global"))

((type_declaration (sum_type (variant name: (_) @local.definition)))
  (#set! local.definition.scope "global"))

((use_declaration path: (_) (import_list [
  (import_item name: (_) @local.definition !alias)
  (import_item name: (_) alias: (_) @local.definition)
]))
  (#set! local.definition.scope "global"))

((use_declaration path: (_) alias: (_) @local.definition)
  (#set! local.definition.scope "global"))

; Parameters. One binds even if it is capitalised, and its default value does not see it.

(parameter pattern: [(identifier) (self)] @local.definition)
(extern_parameter name: (identifier) @local.definition)
(lambda parameter: (identifier) @local.definition)
(typed_lambda parameter: (identifier) @local.definition)
(const_parameter name: (identifier) @local.definition)
(type_parameter name: (type_identifier) @local.definition)

; Bindings. In `let x = x + 1` the value still sees the earlier `x`. The server takes that to hold for
; a pattern of any depth, in which every name binds, even a capitalised one.

(_
  binding: [
    (identifier) @local.definition
    (immutable_binding name: (_) @local.definition)
    (tuple_pattern [(identifier) @local.definition (immutable_binding name: (_) @local.definition)])
    (_)
  ]
  [iterable: (_) rhs: (_)])

; The rest of the names in patterns, where a capitalised one is a variant.
([
  (match_arm pattern: (identifier) @local.definition)
  (at_pattern pattern: (identifier) @local.definition)
  (field_pattern pattern: (identifier) @local.definition)
  (named_pattern pattern: (identifier) @local.definition)
  (list_pattern (identifier) @local.definition)
  (or_pattern (identifier) @local.definition)
  (variant_pattern (identifier) @local.definition)
  pattern: (tuple_pattern (identifier) @local.definition)
  (list_pattern (tuple_pattern (identifier) @local.definition))
  (or_pattern (tuple_pattern (identifier) @local.definition))
  (tuple_pattern (tuple_pattern (identifier) @local.definition))
  (variant_pattern (tuple_pattern (identifier) @local.definition))
]
  (#match? @local.definition "^[a-z_]"))

[
  pattern: (immutable_binding name: (_) @local.definition)
  (list_pattern (immutable_binding name: (_) @local.definition))
  (or_pattern (immutable_binding name: (_) @local.definition))
  (variant_pattern (immutable_binding name: (_) @local.definition))
  pattern: (tuple_pattern (immutable_binding name: (_) @local.definition))
  (list_pattern (tuple_pattern (immutable_binding name: (_) @local.definition)))
  (or_pattern (tuple_pattern (immutable_binding name: (_) @local.definition)))
  (tuple_pattern (tuple_pattern (immutable_binding name: (_) @local.definition)))
  (variant_pattern (tuple_pattern (immutable_binding name: (_) @local.definition)))
]

(at_pattern name: [(identifier) @local.definition (immutable_binding name: (_) @local.definition)])
(rest_pattern name: [(identifier) @local.definition (immutable_binding name: (_) @local.definition)])
(field_pattern name: (identifier) @local.definition !pattern)
(named_pattern name: (identifier) @local.definition !pattern)

; References. The name of a field, method or argument is none, unless it is punned.

[(_operand/identifier) (_operand/self)] @local.reference
(_operand/constant name: (_) @local.reference)
(assignment target: [(identifier) @local.reference (constant name: (_) @local.reference)])
(named_argument name: (_) @local.reference !value)
(field_initializer name: (_) @local.reference !value)
(test_target name: (_) @local.reference)
(qualified_name path: (identifier) @local.reference)
(generic_type type: [(identifier) (type_identifier)] @local.reference)

((_pattern/identifier) @local.reference
  (#match? @local.reference "^[A-Z]"))

; Constants in types and patterns are not operands.
[
  default: (constant name: (_) @local.reference)
  element: (constant name: (_) @local.reference)
  end: (constant name: (_) @local.reference)
  function: (constant name: (_) @local.reference)
  left: (constant name: (_) @local.reference)
  operand: (constant name: (_) @local.reference)
  right: (constant name: (_) @local.reference)
  start: (constant name: (_) @local.reference)
  type: (constant name: (_) @local.reference)
  (type_arguments (constant name: (_) @local.reference))
]

([
  left: (identifier) @local.reference
  right: (identifier) @local.reference
  (_type/type_identifier) @local.reference
  bounds: (type_identifier) @local.reference
  path: (type_identifier) @local.reference
  trait: (type_identifier) @local.reference
  type: (type_identifier) @local.reference
  (bounded_type (type_identifier) @local.reference)
  (capability name: (type_identifier) @local.reference)
  (capability_binding name: (type_identifier) @local.reference)
  (trait_list (type_identifier) @local.reference)
]
  (#match? @local.reference "^[A-Z]"))
