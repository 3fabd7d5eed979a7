; Generated from queries/indents.scm by editors/generate.js.

; What stands between brackets is indented.
(_ "(" ")" @end) @indent
(_ "[" "]" @end) @indent
(_ "{" "}" @end) @indent
(type_arguments ">" @end) @indent
(type_parameters ">" @end) @indent

; So are the later lines of these. Indents that begin on one line count once. A declaration starts at
; its attributes, and the line below those is not indented.
[
  (assignment)
  (associated_constant name: (_) @start)
  (binary_expression)
  (capset_declaration name: (_) @start)
  (constant_declaration name: (_) @start)
  (extern_function name: (_) @start)
  (function_declaration name: (_) @start)
  (let_expression)
  (match_arm)
  (method_call)
  (type_declaration name: (_) @start)
] @indent
