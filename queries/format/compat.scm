; What the Ori compiler can parse only on one line. Single break points that it cannot parse
; carry the word `annex` where they are defined.

(
  [
    (attribute) (file_attribute)
    (guard) (method_guard) (where_clause)
    (type_arguments) (type_parameters)
    (bounded_type) (function_type) (impl_type) (list_type) (map_type) (parenthesized_type)
    (tuple_type)
    (extern_parameters) (variant_fields)
    (list_pattern) (tuple_pattern) (variant_pattern)
  ] @prepend_begin_scope @append_end_scope
  (#scope_id! "region compat_flat")
)

; let { x, y } = point;
(
  [binding: (struct_pattern)] @prepend_begin_scope @append_end_scope
  (#scope_id! "region compat_flat")
)

; Ok(Point {
;     x: 1,
; })
(
  [function: (identifier)] @append_empty_scoped_softline
  (#any-of? @append_empty_scoped_softline "Err" "Ok" "Some")
  (#scope_id! "hint hugs")
)
