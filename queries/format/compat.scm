; What the Ori compiler can parse. A line break is unsafe unless its scope or break point has the
; word `safe`. These are the exceptions, in both directions.

; It takes a break after these, where only a comment ever puts one.
(["else" "match" "then" "yield"] @append_spaced_scoped_softline (#scope_id! "hint safe"))
((capability_bindings) . "in" @append_empty_scoped_softline (#scope_id! "hint safe"))

; Whatever these hold stays on one line.
(
  [
    (attribute) (file_attribute)
    (guard) (method_guard) (where_clause)
    (bounded_type) (trait_list) (type_arguments) (type_parameters)
    (extern_parameters)
    (list_pattern) (or_pattern) (tuple_pattern) (variant_pattern)
  ] @prepend_begin_scope @append_end_scope
  (#scope_id! "region unsafe")
)

; let { x, y } = point;
(
  [binding: (struct_pattern)] @prepend_begin_scope @append_end_scope
  (#scope_id! "region unsafe")
)

; (a: int, b: int) -> int = ..    Later compilers take a break between the parameters.
(
  (lambda_parameters) @prepend_begin_scope @append_end_scope
  (#match? @prepend_begin_scope ":")
  (#scope_id! "region unsafe accepted")
)

; post((low, high) -> low < high)
([condition: (lambda)] @prepend_empty_scoped_softline (#scope_id! "hint unsafe"))
(
  [condition: (lambda "->" @prepend_empty_scoped_softline @append_empty_scoped_softline)]
  (#scope_id! "hint unsafe")
)

; The next token stays on the line:  0.. }    .. }    for(over: xs,
(
  [
    (range_expression !end !step) @append_empty_scoped_softline
    (rest_pattern !name) @append_empty_scoped_softline
    clauses: (arguments "(" @append_empty_scoped_softline)
  ]
  (#scope_id! "hint unsafe")
)

; Pair<int, str>.new(..)
([object: (generic_type) receiver: (generic_type)] @append_empty_scoped_softline (#scope_id! "hint unsafe"))

; The `=` of a function may start a line, but not that of a method or a test.
(
  [
    (member_list (function_declaration "=" @prepend_empty_scoped_softline))
    (function_declaration (test_target) "=" @prepend_empty_scoped_softline)
  ]
  (#scope_id! "hint unsafe")
)
(function_declaration
  name: (_) @prepend_antispace
  "=" @prepend_empty_scoped_softline
  (#match? @prepend_antispace "^test_")
  (#scope_id! "hint unsafe")
)
(function_declaration "=" @prepend_empty_scoped_softline (#scope_id! "hint safe accepted"))

; Ok(Point {
;     x: 1,
; })
(
  [function: (identifier)] @append_empty_scoped_softline
  (#any-of? @append_empty_scoped_softline "Err" "Ok" "Some")
  (#scope_id! "hint unsafe")
)

; `--compat` writes none of these breaks, but they get no warning. After an operand the compiler
; passes line ends in search of what goes on with it.
(
  [
    collection: (_) fallible: (_) function: (_) left: (_) parameter: (_) target: (_) guard: (guard)
  ] @append_empty_scoped_softline
  (#scope_id! "hint accepted")
)
([end: (_)] . "by" @prepend_empty_scoped_softline (#scope_id! "hint accepted"))

; Only older compilers reject a break before a lambda's body or a struct type.
([(field_initializers) (struct_type)] @prepend_empty_scoped_softline (#scope_id! "hint accepted"))
(
  [parameter: (_) parameters: (_)] . "->" . [body: (_) next: (_)] @prepend_empty_scoped_softline
  (#scope_id! "hint accepted")
)
([return_type: (_)] . "=" . rhs: (_) @prepend_empty_scoped_softline (#scope_id! "hint accepted"))
