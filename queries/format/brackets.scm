; Brackets and commas: on one line if that fits, otherwise one item to a line.

; (a, b)    [a, b]
(
  [
    (arguments) (lambda_parameters) (list_expression) (match_arguments) (parameters)
    (parenthesized_expression) (tuple_expression)
  ] @prepend_begin_scope @append_end_scope
  (#scope_id! "list brackets safe")
)

; { a, b }
(
  [
    (block) (extern_list) (field_initializers) (field_patterns) (handler_operations) (import_list)
    (map_expression) (match_block) (member_list) (struct_type)
  ] @prepend_begin_scope @append_end_scope
  (#scope_id! "list brackets spaced safe")
)

; The compiler takes these only on one line:  <A, B>    [int]    Some(x) -> ..    pre(n > 0)
(
  [
    (extern_parameters) (fixed_list_type) (list_pattern) (list_type) (parameter_types)
    (parenthesized_type) (tuple_pattern) (tuple_type) (type_arguments) (type_parameters)
    (variant_fields)
  ] @prepend_begin_scope @append_end_scope
  (#scope_id! "list brackets")
)
(
  [
    (capability "(" @prepend_begin_scope)
    (contract "(" @prepend_begin_scope)
    (method_guard "(" @prepend_begin_scope)
    (variant_pattern "(" @prepend_begin_scope)
  ] @append_end_scope
  (#scope_id! "list brackets")
)

; A blank line after a comma is kept if the list is broken.
("," @append_spaced_scoped_softline (#scope_id! "list blank"))

; A broken list ends in a comma. `(x)` and `(x,)` have no `close` field, and stay as they are.
(
  [close: ")" close: "]" close: "}" close: ">"] @prepend_delimiter
  (#delimiter! ",")
  (#multi_line_scope_only! "list safe")
)

; No comma follows `..`, `..rest` or C's `...`.
(
  [(rest_pattern) (c_variadic)] @append_empty_scoped_softline
  (#scope_id! "hint bare")
)

; Nor a contract's condition, a map type's value or a capacity.
spare_comma: "," @delete @append_antispace

; [head ..tail] gains its comma.
(
  [unseparated: (rest_pattern)] @prepend_delimiter @prepend_spaced_scoped_softline
  (#delimiter! ",")
  (#scope_id! "list")
)

; [1, 2, -3, name] fills its lines if every item is a literal or a plain name.
(
  [
    element: [
      (boolean_literal) (byte_literal) (char_literal) (duration_literal) (float_literal)
      (integer_literal) (size_literal) (string_literal) (template_literal)
      (constant) (identifier) (self)
    ]
  ] @prepend_empty_scoped_softline
  (#scope_id! "hint packed")
)
(
  [element: (unary_expression)] @prepend_empty_scoped_softline
  (#match? @prepend_empty_scoped_softline "^-[\t-\r ]*[0-9]([0-9A-Za-z_]|[.+-][0-9])*$")
  (#scope_id! "hint packed")
)
