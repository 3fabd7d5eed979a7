; Blocks and control flow.

; { let $n = 4; n * n } stays inline, unless a blank line parts it.
((expression_statement) @append_spaced_scoped_softline (#scope_id! "list paragraph"))
((expression_statement !semicolon) @append_delimiter (#delimiter! ";"))

; Two statements stack a block, and a blank line then sets its result apart.
(block . (expression_statement) @append_hardline . (expression_statement))
(block
  (expression_statement) . (expression_statement) . result: (_) @prepend_empty_scoped_softline
  (#scope_id! "hint apart")
)

; Always stacked.
((match_block) @prepend_spaced_scoped_softline (#scope_id! "hint stack flush safe"))
(function_declaration
  body: (block) @prepend_empty_scoped_softline
  (#scope_id! "hint stack outdent")
)
(
  [
    "try" @append_empty_scoped_softline
    (handler_operations) @prepend_empty_scoped_softline
  ]
  (#scope_id! "hint stack")
)
(
  [function: (identifier)] @append_empty_scoped_softline
  (#any-of? @append_empty_scoped_softline "nursery" "parallel" "recurse" "spawn")
  (#scope_id! "hint stack")
)

; A loop stacks if it holds a `for`, `loop`, `match` or `try`.
((loop_expression) @prepend_begin_scope @append_end_scope (#scope_id! "list join_last heavy"))
(
  [(for_expression) (loop_expression) (match_expression) (try_block)]
  @prepend_begin_scope @append_end_scope
  (#scope_id! "region heavy")
)

; Arms are indented from the line of `match`, however its subject breaks.
((match_expression) @prepend_begin_scope @append_end_scope (#scope_id! "list join_last"))
(
  [
    (match_block (match_arm) @append_delimiter @append_spaced_scoped_softline)
    (match_arguments (match_arm) @append_delimiter @append_spaced_scoped_softline)
  ]
  (#delimiter! ",")
  (#scope_id! "list blank")
)

; if a then b
; else if c then d
; else e
((if_expression) @prepend_begin_scope @append_end_scope (#scope_id! "if clauses"))
("else" @prepend_spaced_scoped_softline (#scope_id! "if safe"))
(else_if_clause) @prepend_hardline

; `then` stays with its condition where it can.
([(else_if_clause) (if_expression)] @prepend_begin_scope (#scope_id! "branch follow"))
("then" @prepend_spaced_scoped_softline (#scope_id! "branch safe"))
([consequence: (_)] @append_end_scope (#scope_id! "branch follow"))

; if a then
;     if b then x else y
; else z
([consequence: (if_expression)] @prepend_spaced_scoped_softline (#scope_id! "branch unfold safe"))

; `then` moves down before an operator of its branch breaks, which would line up with `else`.
([consequence: (binary_expression)] @prepend_empty_scoped_softline (#scope_id! "hint whole"))

; The blocks of a broken `if` all stack, and an `else` lines up with the `}` above it.
(
  [consequence: (block) otherwise: (block)] @prepend_empty_scoped_softline
  (#scope_id! "hint unfold")
)
([consequence: (block)] @append_empty_scoped_softline (#scope_id! "hint level"))

; for x in xs
; for y in ys
; if x < y
; yield (x, y)
((for_expression) @prepend_begin_scope @append_end_scope (#scope_id! "loop clauses header"))
((while_expression) @prepend_begin_scope @append_end_scope (#scope_id! "loop clauses header"))
([(filter_clause) (for_clause) "yield"] @prepend_spaced_scoped_softline (#scope_id! "loop safe"))

; while busy        while busy do
; do wait()             wait(on: worker, at_most: 2s)
("do" @prepend_spaced_scoped_softline (#scope_id! "loop body safe"))
("do" @append_spaced_scoped_softline (#scope_id! "loop body safe"))

; with Http = mock,
;      Clock = fixed
; in run()
((with_expression) @prepend_begin_scope @append_end_scope (#scope_id! "with clauses join_last"))
((capability_bindings) @append_spaced_scoped_softline (#scope_id! "with safe"))
((capability_bindings) @prepend_begin_scope @append_end_scope (#scope_id! "list align"))
