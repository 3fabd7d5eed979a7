; Right-hand sides: where a value goes when it does not fit after its `=` or `->`.

; @f () -> int =
;     value;
(
  (function_declaration body: (_) @prepend_spaced_scoped_softline @append_end_scope)
  @prepend_begin_scope
  (#scope_id! "value hang safe")
)

; The same for an arm, a default, a typed lambda, a `let` and a constant.
(
  [
    (match_arm body: (_) @prepend_spaced_scoped_softline)
    (parameter rhs: (_))
    (associated_constant)
    (constant_declaration)
    (let_expression)
    (typed_lambda)
  ] @prepend_begin_scope @append_end_scope
  (#scope_id! "value hang")
)
([rhs: (_)] @prepend_spaced_scoped_softline (#scope_id! "value"))

; A block's `{` belongs to the line before it.
([body: (block) rhs: (block)] @prepend_empty_scoped_softline (#scope_id! "hint block"))

; These open on the line:  = match x {
(
  [
    body: [(labeled_block) (loop_expression) (match_expression) (try_block) (unsafe_block)]
  ] @prepend_empty_scoped_softline
  (#scope_id! "hint opens")
)
(
  [
    rhs: [(labeled_block) (loop_expression) (match_expression) (try_block) (unsafe_block)]
  ] @prepend_empty_scoped_softline
  (#scope_id! "hint opens")
)
(
  [body: (call_expression) rhs: (call_expression)] @prepend_empty_scoped_softline
  (#match? @prepend_empty_scoped_softline "^(nursery|parallel|recurse|spawn)[\t-\r (]")
  (#scope_id! "hint opens")
)

; These open on the line if they would not fit whole on the next:  = Point {
(
  [
    body: [
      (call_expression) (first_match_expression) (list_expression) (map_expression) (method_call)
      (method_match) (parenthesized_expression) (struct_expression) (try_expression)
      (tuple_expression)
    ]
  ] @prepend_empty_scoped_softline
  (#scope_id! "hint ends_in_list")
)
(
  [
    rhs: [
      (call_expression) (first_match_expression) (list_expression) (map_expression) (method_call)
      (method_match) (parenthesized_expression) (struct_expression) (try_expression)
      (tuple_expression)
    ]
  ] @prepend_empty_scoped_softline
  (#scope_id! "hint ends_in_list")
)

; Without a type, a value starts on the line ..
(
  [
    (assignment) (capability_binding) (constant_argument)
    (associated_constant !type) (constant_declaration !type) (let_expression !type)
  ] @prepend_begin_scope @append_end_scope
  (#scope_id! "value hang pinned")
)

; .. except for these:
; let $name =
;     "a literal that is too long";
(
  [
    rhs: [
      (boolean_literal) (byte_literal) (char_literal) (duration_literal) (float_literal)
      (integer_literal) (size_literal) (string_literal) (template_literal)
      (constant) (identifier) (self)
      (cast_expression) (with_expression)
    ]
  ] @prepend_empty_scoped_softline
  (#scope_id! "hint loose")
)

; `-1` and `config.limits.depth` count as a literal and a name.
(
  [rhs: [(field_expression) (path_expression) (unary_expression)]] @prepend_empty_scoped_softline
  (#scope_id! "hint loose_if_atomic")
)

; let $wire =
;     a -> b -> connect(a:, b:);
(
  [rhs: [(lambda !body) (typed_lambda)]] @prepend_empty_scoped_softline
  (#scope_id! "hint loose_unless_block")
)

; A curried lambda breaks after its last `->`. Any other body stays after what leads to it.
([next: (lambda !next)] @prepend_begin_scope @append_end_scope (#scope_id! "curried fill"))
([body: (_)] @prepend_spaced_scoped_softline (#scope_id! "curried"))

; A lambda's body never makes its parameters break.
((lambda_parameters) @append_empty_scoped_softline (#scope_id! "hint stop"))
