; Brackets and commas: on one line if that fits, otherwise one item to a line.

; (a, b)    [a, b]    <A, B>
; The square brackets of an index, a computed key and a fixed-capacity type have no `open` field.
(
  ["(" open: "[" open: "<"] @prepend_begin_scope @append_empty_scoped_softline @append_indent_start
  (#scope_id! "list")
)
(
  [")" close: "]" close: ">"] @prepend_indent_end @prepend_empty_scoped_softline @append_end_scope
  (#scope_id! "list")
)

; { a, b }
(
  "{" @prepend_begin_scope @append_spaced_scoped_softline @append_indent_start
  (#scope_id! "list")
)
(
  "}" @prepend_indent_end @prepend_spaced_scoped_softline @append_end_scope
  (#scope_id! "list")
)

; A blank line after a comma is kept if the list is broken.
("," @append_spaced_scoped_softline (#scope_id! "list blank"))

; A broken list ends in a comma. `(x)` and `(x,)` have no `close` field, and stay as they are.
(
  [close: ")" close: "]" close: "}" close: ">"] @prepend_delimiter
  (#delimiter! ",")
  (#multi_line_scope_only! "list")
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
