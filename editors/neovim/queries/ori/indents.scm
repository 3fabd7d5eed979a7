; Generated from queries/indents.scm by editors/generate.js.

; What stands between brackets.
(_ "(" ")" @indent.end) @indent.begin
(_ "[" "]" @indent.end) @indent.begin
(_ "{" "}" @indent.end) @indent.begin
(type_arguments ">" @indent.end) @indent.begin
(type_parameters ">" @indent.end) @indent.begin

[")" "]" "}"] @indent.branch
close: ">" @indent.branch

; What goes on from the line above. Indents that begin on one line count once.
[
  (assignment)
  (associated_constant)
  (binary_expression)
  (capset_declaration)
  (constant_declaration)
  (extern_function)
  (function_declaration)
  (let_expression)
  (match_arm)
  (method_call)
  (type_declaration)
] @indent.begin

; Its lines are its value, so they stay as they are.
(template_literal) @indent.auto
