; Helix indents a line before it sees it, so an item without its `;` is taken to go on.
; No pattern sets a `scope`: 25.07 and later versions each reject the whole query for the other's values.

[
  (arguments)
  (block)
  (extern_list)
  (extern_parameters)
  (field_initializers)
  (field_patterns)
  (handler_operations)
  (import_list)
  (lambda_parameters)
  (list_expression)
  (list_pattern)
  (map_expression)
  (match_arguments)
  (match_block)
  (member_list)
  (parameter_types)
  (parameters)
  (parenthesized_expression)
  (struct_type)
  (tuple_expression)
  (tuple_pattern)
  (tuple_type)
  (type_arguments)
  (type_parameters)
  (variant_fields)
  (variant_pattern)
] @indent

[")" "]" "}"] @outdent
close: ">" @outdent

; Indents that begin on one line count once.
[(assignment) (binary_expression) (let_expression) (method_call)] @indent
(constant_declaration !attributes) @indent

; A value that starts a line is indented by the node that holds it.
([
  (function_declaration "=" @sign body: (_) @value)
  (type_declaration "=" @sign definition: (_) @value)
  (match_arm "->" @sign body: (_) @value)
  (for_expression "do" @sign body: (_) @value)
  (while_expression "do" @sign body: (_) @value)
] @indent
  (#not-same-line? @sign @value))

; Such a declaration starts at its attributes. The `)` of one cancels the indent for the line below it.
((_
  attributes: (attribute_list (attribute (arguments ")" @extend)))
  "=" @sign
  [body: (_) definition: (_)] @value)
  (#not-same-line? @sign @value))

; let $total = prices
;     .sum()
((let_expression) @extend
  (#not-match? @extend "[;}]$"))
((constant_declaration !terminator) @extend
  (#not-match? @extend "[;}]$"))

; type Tone =
;     | Low
;     | High
([
  (function_declaration body: (_) @extend !terminator)
  (type_declaration definition: (sum_type) @extend !terminator)
]
  (#not-match? @extend "[;}]$"))

; The value is still to be typed.
(ERROR ["=" "->" "do"] @indent @extend .)
([body: (identifier) rhs: (identifier)] @indent @extend
  (#eq? @indent ""))

; A template's lines are its value. Only versions after 25.07 read this.
(template_literal) @opaque
