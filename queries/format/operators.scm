; Operators and method chains. Nested nodes of one level join into one chain.

; A break point that joins gives its name and words to the scope named `any` around it.
([(binary_expression) (bounded_type)] @prepend_begin_scope @append_end_scope (#scope_id! "any"))

; These break at every operator or at none:
; a
;     || b
;     || c
(
  [operator: "||"] @prepend_spaced_scoped_softline @append_space
  (#scope_id! "or series join_first ranked safe")
)
(
  [operator: "&&"] @prepend_spaced_scoped_softline @append_space
  (#scope_id! "and series join_first ranked safe")
)
(
  [operator: "??"] @prepend_spaced_scoped_softline @append_space
  (#scope_id! "coalesce series join_last ranked safe")
)

; The rest keep what fits on the first line:
; a + b
;     - c
;     + d
(
  [operator: "|"] @prepend_spaced_scoped_softline @append_space
  (#scope_id! "bit_or spill join_first ranked safe")
)
(
  [operator: "^"] @prepend_spaced_scoped_softline @append_space
  (#scope_id! "bit_xor spill join_first ranked safe")
)
(
  [operator: "&"] @prepend_spaced_scoped_softline @append_space
  (#scope_id! "bit_and spill join_first ranked safe")
)
(
  [operator: ["==" "!="]] @prepend_spaced_scoped_softline @append_space
  (#scope_id! "equality spill join_first ranked safe")
)
(
  [operator: ["<" ">" "<=" ">="]] @prepend_spaced_scoped_softline @append_space
  (#scope_id! "comparison spill join_first ranked safe")
)
(
  [operator: ["<<" ">>"]] @prepend_spaced_scoped_softline @append_space
  (#scope_id! "shift spill join_first ranked safe")
)
(
  [operator: ["+" "-"]] @prepend_spaced_scoped_softline @append_space
  (#scope_id! "sum spill join_first ranked safe")
)
(
  [operator: ["*" "/" "%" "div" "@"]] @prepend_spaced_scoped_softline @append_space
  (#scope_id! "product spill join_first ranked safe")
)
(
  [operator: "**"] @prepend_spaced_scoped_softline @append_space
  (#scope_id! "power spill join_last ranked safe")
)

; first + offset
;     ..last + offset
((range_expression) @prepend_begin_scope @append_end_scope (#scope_id! "range spill ranked"))
([operator: [".." "..="]] @prepend_empty_scoped_softline (#scope_id! "range safe"))

; data
; |> parse()
; |> .check()
((pipe_expression) @prepend_begin_scope @append_end_scope (#scope_id! "pipe clauses join_first ranked"))
("|>" @prepend_spaced_scoped_softline (#scope_id! "pipe safe"))

; measure(shape:)
; as float
((cast_expression) @prepend_begin_scope @append_end_scope (#scope_id! "cast clauses join_first"))
([operator: ["as" "as?"]] @prepend_spaced_scoped_softline (#scope_id! "cast safe"))

; self.rows
;     .filter(keep)
;     .first()
;     .name
(
  [(field_expression) (method_call) (method_match)] @prepend_begin_scope @append_end_scope
  (#scope_id! "chain join_first safe")
)
([receiver: (_)] @append_empty_scoped_softline (#scope_id! "chain call"))
(
  [object: [(field_expression) (index_expression) (method_call) (method_match) (try_expression)]]
  @append_empty_scoped_softline
  (#scope_id! "chain")
)

; Fields alone break only as a last resort, from the first dot on.
(
  [object: [(call_expression) (constant) (identifier) (parenthesized_expression) (self)]]
  @append_empty_scoped_softline
  (#scope_id! "chain spare")
)

; Nothing in an assignment's target breaks.
(
  [target: [(field_expression) (index_expression) (tuple_expression)]]
  @prepend_begin_scope @append_end_scope
  (#scope_id! "region flat")
)

; In `|> .trim().len()` the first call has no break point, but counts.
((method_call !receiver) @prepend_empty_scoped_softline (#scope_id! "hint receiver"))

; Point.new(..), geom.Point.new(..) and Pair<int>.new(..) belong to the receiver.
(
  [receiver: [(field_expression) (identifier) (path_expression)]] @append_empty_scoped_softline
  (#match? @append_empty_scoped_softline "(^|[.:])[\t-\r ]*[A-Z][0-9A-Za-z_]*$")
  (#scope_id! "hint receiver")
)
([receiver: (generic_type)] @append_empty_scoped_softline (#scope_id! "hint receiver"))
