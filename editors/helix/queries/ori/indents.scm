; Generated from queries/indents.scm by editors/generate.js.

; What stands between brackets.
(_ "(" ")") @indent
(_ "[" "]") @indent
(_ "{" "}") @indent
(type_arguments ">") @indent
(type_parameters ">") @indent

[")" "]" "}"] @outdent
close: ">" @outdent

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
] @indent
