; Types and patterns, beyond their brackets.

; {str: int} has no spaces or breaks of its own.
(map_type
  "{" @prepend_begin_scope @append_indent_start
  "}" @prepend_indent_end @append_end_scope
  (#scope_id! "map_type")
)

; [int, max 64] is broken only by a comment or what always stacks.
((fixed_list_type) @prepend_begin_scope @append_end_scope (#scope_id! "region flat"))

; (A, B)
;     -> C
((function_type) @prepend_begin_scope @append_end_scope (#scope_id! "arrow fill"))
((parameter_types) @append_spaced_scoped_softline (#scope_id! "arrow"))

; Red
; | Green -> ..
(
  (or_pattern) @prepend_begin_scope @append_end_scope
  (#scope_id! "alternatives clauses join_first")
)
(or_pattern "|" @prepend_spaced_scoped_softline @append_space (#scope_id! "alternatives"))
