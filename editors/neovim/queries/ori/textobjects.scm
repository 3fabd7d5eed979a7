; Generated from queries/textobjects.scm by editors/generate.js.

; A capture on several nodes selects from the first to the last.

[(extern_function) (function_declaration) (function_signature) (lambda) (typed_lambda)] @function.outer
(function_declaration body: (block "{" . (_)+ @function.inner . "}"))
(lambda body: (block "{" . (_)+ @function.inner . "}"))
(typed_lambda rhs: (block "{" . (_)+ @function.inner . "}"))
([
  (function_declaration body: (_) @function.inner)
  (lambda body: (_) @function.inner)
  (typed_lambda rhs: (_) @function.inner)
]
  (#not-match? @function.inner "^[{]"))
[
  (function_declaration body: (map_expression) @function.inner)
  (lambda body: (map_expression) @function.inner)
  (typed_lambda rhs: (map_expression) @function.inner)
]

(type_declaration definition: (_) @class.inner) @class.outer
(_ members: (_)) @class.outer
(_ members: (_ "{" . (_)+ @class.inner . "}"))

(function_declaration (test_target) body: (_) @test.inner) @test.outer

; The first takes the comma after it, as does one below a comment. Any other takes the one before it.
([
  (arguments . (_) @parameter.inner @parameter.outer . ","? @parameter.outer)
  (arguments [(comment) (doc_comment)] @_comment . (_) @parameter.inner @parameter.outer . ","? @parameter.outer)
  (arguments "," @parameter.outer . (_) @parameter.inner @parameter.outer)
  (extern_parameters . (_) @parameter.inner @parameter.outer . ","? @parameter.outer)
  (extern_parameters [(comment) (doc_comment)] @_comment . (_) @parameter.inner @parameter.outer . ","? @parameter.outer)
  (extern_parameters "," @parameter.outer . (_) @parameter.inner @parameter.outer)
  (lambda_parameters . (_) @parameter.inner @parameter.outer . ","? @parameter.outer)
  (lambda_parameters [(comment) (doc_comment)] @_comment . (_) @parameter.inner @parameter.outer . ","? @parameter.outer)
  (lambda_parameters "," @parameter.outer . (_) @parameter.inner @parameter.outer)
  (parameter_types . (_) @parameter.inner @parameter.outer . ","? @parameter.outer)
  (parameter_types [(comment) (doc_comment)] @_comment . (_) @parameter.inner @parameter.outer . ","? @parameter.outer)
  (parameter_types "," @parameter.outer . (_) @parameter.inner @parameter.outer)
  (parameters . (_) @parameter.inner @parameter.outer . ","? @parameter.outer)
  (parameters [(comment) (doc_comment)] @_comment . (_) @parameter.inner @parameter.outer . ","? @parameter.outer)
  (parameters "," @parameter.outer . (_) @parameter.inner @parameter.outer)
  (type_arguments . (_) @parameter.inner @parameter.outer . ","? @parameter.outer)
  (type_arguments [(comment) (doc_comment)] @_comment . (_) @parameter.inner @parameter.outer . ","? @parameter.outer)
  (type_arguments "," @parameter.outer . (_) @parameter.inner @parameter.outer)
  (type_parameters . (_) @parameter.inner @parameter.outer . ","? @parameter.outer)
  (type_parameters [(comment) (doc_comment)] @_comment . (_) @parameter.inner @parameter.outer . ","? @parameter.outer)
  (type_parameters "," @parameter.outer . (_) @parameter.inner @parameter.outer)
]
  (#not-match? @parameter.inner "^//"))

[(call_expression) (method_call)] @call.outer
(call_expression arguments: (arguments "(" . _+ @call.inner . ")"))
(method_call arguments: (arguments "(" . _+ @call.inner . ")"))

(if_expression consequence: (_) @conditional.inner) @conditional.outer
(match_expression arms: (_) @conditional.inner) @conditional.outer

[(for_expression) (loop_expression) (while_expression)] @loop.outer
[
  (for_expression body: (block "{" . (_)+ @loop.inner . "}"))
  (for_expression body: (map_expression) @loop.inner)
  (loop_expression body: (block "{" . (_)+ @loop.inner . "}"))
  (while_expression body: (block "{" . (_)+ @loop.inner . "}"))
]
([
  (for_expression body: (_) @loop.inner)
  (loop_expression body: (_) @loop.inner)
  (while_expression body: (_) @loop.inner)
]
  (#not-match? @loop.inner "^[{]"))

[(comment) (doc_comment)] @comment.inner @comment.outer
