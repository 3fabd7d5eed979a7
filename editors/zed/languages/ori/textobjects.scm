; Generated from queries/textobjects.scm by editors/generate.js.

; A capture on several nodes selects from the first to the last.

(function_declaration) @function.around
(function_declaration body: (block "{" . (_)+ @function.inside . "}"))
((function_declaration body: (_) @function.inside)
  (#not-match? @function.inside "^[{]"))
(lambda body: (_) @function.inside) @function.around
(typed_lambda rhs: (_) @function.inside) @function.around
[(extern_function) (function_signature)] @function.around

(type_declaration definition: (_) @class.inside) @class.around
(_ members: (_)) @class.around
(_ members: (_ "{" . (_)+ @class.inside . "}"))

[(comment) (doc_comment)]+ @comment.around
