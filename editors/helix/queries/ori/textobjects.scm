; In Helix "around" takes the comma after an item, and all of a run of comments.

(function_declaration body: (_) @function.inside) @function.around
(lambda body: (_) @function.inside) @function.around
(typed_lambda rhs: (_) @function.inside) @function.around
[(extern_function) (function_signature)] @function.around

(type_declaration definition: (_) @class.inside) @class.around
(_ members: (_) @class.inside) @class.around

(function_declaration (test_target) body: (_) @test.inside) @test.around

(arguments (_) @parameter.inside @parameter.around . ","? @parameter.around)
(extern_parameters (_) @parameter.inside @parameter.around . ","? @parameter.around)
(lambda_parameters (_) @parameter.inside @parameter.around . ","? @parameter.around)
(parameter_types (_) @parameter.inside @parameter.around . ","? @parameter.around)
(parameters (_) @parameter.inside @parameter.around . ","? @parameter.around)
(type_arguments (_) @parameter.inside @parameter.around . ","? @parameter.around)
(type_parameters (_) @parameter.inside @parameter.around . ","? @parameter.around)
(field_initializers (_) @parameter.inside @parameter.around . ","? @parameter.around)
(variant_fields (_) @parameter.inside @parameter.around . ","? @parameter.around)

[(comment) (doc_comment)] @comment.inside
[(comment) (doc_comment)]+ @comment.around

[
  (field_declaration type: (_) @entry.inside)
  (field_initializer value: (_) @entry.inside)
  (field_initializer !value)
  (map_entry value: (_) @entry.inside)
  (match_arm body: (_) @entry.inside)
  (import_item)
  (variant)
] @entry.around
(list_expression (_) @entry.around)
(list_pattern (_) @entry.around)
(tuple_expression (_) @entry.around)
(tuple_pattern (_) @entry.around)
