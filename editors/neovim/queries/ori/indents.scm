; Generated from queries/indents.scm by editors/generate.js.

; What stands between brackets is indented.
(_ "(" ")" @indent.end) @indent.begin
(_ "[" "]" @indent.end) @indent.begin
(_ "{" "}" @indent.end) @indent.begin
(type_arguments ">" @indent.end) @indent.begin
(type_parameters ">" @indent.end) @indent.begin

[")" "]" "}"] @indent.branch
close: ">" @indent.branch

; So are the later lines of these. Indents that begin on one line count once. A declaration starts at
; its attributes, and the line below those is not indented.
[
  (assignment)
  (associated_constant !attributes)
  (binary_expression)
  (capset_declaration !attributes)
  (constant_declaration !attributes)
  (extern_function !attributes)
  (function_declaration !attributes)
  (let_expression)
  (match_arm)
  (method_call)
  (type_declaration !attributes)
] @indent.begin

; A template's lines are its value, so they stay as they are.
(template_literal) @indent.auto
