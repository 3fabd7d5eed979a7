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

binding: (identifier) @local.definition.variable
(immutable_binding name: (identifier) @local.definition.variable)
(at_pattern name: (identifier) @local.definition.variable)
(rest_pattern name: (identifier) @local.definition.variable)
(field_pattern name: (identifier) @local.definition.variable !pattern)
(named_pattern name: (identifier) @local.definition.variable !pattern)

; A capitalised name in a pattern is a variant.
([
  (match_arm pattern: (identifier) @local.definition.variable)
  (field_pattern pattern: (identifier) @local.definition.variable)
  (named_pattern pattern: (identifier) @local.definition.variable)
  (list_pattern (identifier) @local.definition.variable)
  (tuple_pattern (identifier) @local.definition.variable)
  (variant_pattern (identifier) @local.definition.variable)
]
  (#match? @local.definition.variable "^[a-z_]"))

; Not the name of a field, method or argument.
(_operand/identifier) @local.reference
(assignment target: (identifier) @local.reference)
