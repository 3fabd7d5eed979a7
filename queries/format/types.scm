; Types and patterns, beyond their brackets.

; {str: int} has no spaces or breaks of its own.
(map_type
  "{" @append_antispace @append_empty_scoped_softline
  "}" @prepend_antispace @prepend_empty_scoped_softline
  (#scope_id! "hint glued")
)

; [int, max 64] is never broken.
((fixed_list_type) @prepend_begin_scope @append_end_scope (#scope_id! "list flat"))

; (A, B)
;     -> C
((function_type) @prepend_begin_scope @append_end_scope (#scope_id! "arrow drop"))
((parameter_types) @append_spaced_scoped_softline (#scope_id! "arrow"))

; Red
; | Green -> ..
(
  (or_pattern "|" @prepend_spaced_scoped_softline @append_space)
  @prepend_begin_scope @append_end_scope
  (#scope_id! "alternatives clauses join_first compat_flat")
)
