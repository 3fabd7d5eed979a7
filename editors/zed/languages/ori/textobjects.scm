; Generated from queries/textobjects.scm by editors/generate.js.

; A capture on several nodes selects from the first to the last.

[(extern_function) (function_declaration) (function_signature) (lambda) (typed_lambda)] @function.around
(function_declaration body: (block "{" . (_)+ @function.inside . "}"))
(lambda body: (block "{" . (_)+ @function.inside . "}"))
(typed_lambda rhs: (block "{" . (_)+ @function.inside . "}"))
([
  (function_declaration body: (_) @function.inside)
  (lambda body: (_) @function.inside)
  (typed_lambda rhs: (_) @function.inside)
]
  (#not-match? @function.inside "^[{]"))
[
  (function_declaration body: (map_expression) @function.inside)
  (lambda body: (map_expression) @function.inside)
  (typed_lambda rhs: (map_expression) @function.inside)
]

(type_declaration definition: (_) @class.inside) @class.around
(_ members: (_)) @class.around
(_ members: (_ "{" . (_)+ @class.inside . "}"))

[(comment) (doc_comment)]+ @comment.around
