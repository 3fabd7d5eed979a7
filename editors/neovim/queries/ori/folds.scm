; Generated from queries/folds.scm by editors/generate.js.

[
  (arguments)
  (associated_constant)
  (block)
  (extern_function)
  (extern_list)
  (field_initializers)
  (function_declaration)
  (handler_operations)
  (import_list)
  (list_expression)
  (map_expression)
  (match_arguments)
  (match_block)
  (member_list)
  (template_literal)
  (tuple_expression)
  (type_declaration)
] @fold
