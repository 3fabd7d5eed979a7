; Generated from queries/textobjects.scm by editors/generate.js.

(function_declaration body: (_) @function.inside) @function.around
(lambda body: (_) @function.inside) @function.around
(typed_lambda rhs: (_) @function.inside) @function.around
[(extern_function) (function_signature)] @function.around

(type_declaration definition: (_) @class.inside) @class.around
(_ members: (_) @class.inside) @class.around

(function_declaration (test_target) body: (_) @test.inside) @test.around

[
  (arguments (_) @parameter.inside @parameter.around)
  (extern_parameters (_) @parameter.inside @parameter.around)
  (lambda_parameters (_) @parameter.inside @parameter.around)
  (parameter_types (_) @parameter.inside @parameter.around)
  (parameters (_) @parameter.inside @parameter.around)
  (type_arguments (_) @parameter.inside @parameter.around)
  (type_parameters (_) @parameter.inside @parameter.around)
]

(call_expression arguments: (_) @call.inside) @call.around
(method_call arguments: (_) @call.inside) @call.around

(if_expression consequence: (_) @conditional.inside) @conditional.around
(match_expression arms: (_) @conditional.inside) @conditional.around

[
  (for_expression body: (_) @loop.inside)
  (loop_expression body: (_) @loop.inside)
  (while_expression body: (_) @loop.inside)
] @loop.around

[(comment) (doc_comment)] @comment.inside @comment.around
