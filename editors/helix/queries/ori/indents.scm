; Helix indents a line before it sees it, so an item without its `;` is taken to go on.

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

; A value that starts a line. Not its whole declaration, which starts at the attributes.
([
  (function_declaration "=" @sign body: (_) @indent)
  (type_declaration "=" @sign definition: (_) @indent)
  (match_arm "->" @sign body: (_) @indent)
  (for_expression "do" @sign body: (_) @indent)
  (while_expression "do" @sign body: (_) @indent)
]
  (#not-same-line? @sign @indent)
  (#set! "scope" "all"))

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
