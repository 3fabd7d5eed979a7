; Generated from queries/locals.scm by editors/generate.js.

[
  (block)
  (for_expression)
  (function_declaration)
  (function_signature)
  (lambda)
  (match_arm)
  (typed_lambda)
] @local.scope

(parameter pattern: (identifier) @local.definition.variable.parameter)
(lambda parameter: (identifier) @local.definition.variable.parameter)
(typed_lambda parameter: (identifier) @local.definition.variable.parameter)

binding: (identifier) @local.definition
(immutable_binding name: (identifier) @local.definition)
(at_pattern name: (identifier) @local.definition)
(rest_pattern name: (identifier) @local.definition)
(field_pattern name: (identifier) @local.definition !pattern)
(named_pattern name: (identifier) @local.definition !pattern)

; A capitalised name in a pattern is a variant.
([
  (match_arm pattern: (identifier) @local.definition)
  (field_pattern pattern: (identifier) @local.definition)
  (named_pattern pattern: (identifier) @local.definition)
  (list_pattern (identifier) @local.definition)
  (tuple_pattern (identifier) @local.definition)
  (variant_pattern (identifier) @local.definition)
]
  (#match? @local.definition "^[a-z_]"))

; Not the name of a field, method or argument.
(_operand/identifier) @local.reference
(assignment target: (identifier) @local.reference)
