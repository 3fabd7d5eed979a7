; Declarations: their heads, members and closing semicolons.

; #derive(Eq)
; type Id = int;
(attribute_list (attribute) @append_hardline @append_empty_scoped_softline (#scope_id! "hint safe"))

; #repr("aligned", 16) is always inline.
(attribute
  name: (identifier) @prepend_begin_scope
  arguments: (_) @append_end_scope
  (#eq? @prepend_begin_scope "repr")
  (#scope_id! "region flat")
)

; So are the attributes of an extern block and its functions.
([annotation: (attribute)] @prepend_begin_scope @append_end_scope (#scope_id! "region flat"))

; @f (a: A) -> B
;     uses Http
;     where A: Eq
;     pre(a > 0)
; = ..
(
  [
    (function_declaration name: (_) @prepend_begin_scope "=" @append_end_scope)
    (function_signature name: (_) @prepend_begin_scope) @append_end_scope
    (extern_function name: (_) @prepend_begin_scope (where_clause) @append_end_scope)
    (type_declaration name: (_) @prepend_begin_scope (trait_list) "=" @append_end_scope)
    (type_declaration name: (_) @prepend_begin_scope (where_clause) "=" @append_end_scope)
    (type_declaration definition: (_) . (where_clause) @prepend_begin_scope @append_end_scope)
    (impl_type) @prepend_begin_scope @append_end_scope
  ]
  (#scope_id! "head")
)

; impl<T> Pair<T>: Eq
;     where T: Eq
; {
(
  [
    (extend_declaration "extend" @prepend_begin_scope members: (_) @append_end_scope)
    (impl_declaration "impl" @prepend_begin_scope members: (_) @append_end_scope)
    (trait_declaration "trait" @prepend_begin_scope members: (_) @append_end_scope)
  ]
  (#scope_id! "head header")
)
((member_list) @prepend_empty_scoped_softline (#scope_id! "hint opens outdent flush"))

[
  (contract) (guard) (trait_list) (uses_clause) (where_clause)
] @prepend_indent_start @append_indent_end

([(guard) (uses_clause) (where_clause)] @prepend_spaced_scoped_softline (#scope_id! "head stop"))
([(guard) (uses_clause) (where_clause)] @append_empty_scoped_softline (#scope_id! "head"))
((contract) @prepend_spaced_scoped_softline @append_empty_scoped_softline (#scope_id! "head safe"))

; type Receipt:
;     Eq, Clone
; = ..
((trait_list) @prepend_spaced_scoped_softline @append_empty_scoped_softline (#scope_id! "head"))
((trait_list) @prepend_begin_scope @append_end_scope (#scope_id! "list"))

; where K: Hashable,
;       V: Clone
((where_clause "where" @append_begin_scope) @append_end_scope (#scope_id! "list align margin"))

; uses FFI("m"), Clock
((uses_clause) @prepend_begin_scope @append_end_scope (#scope_id! "region flat"))

; Parameters break if the line through the return type does not fit.
(
  [(extern_parameters) (parameters) (typed_lambda)] @prepend_begin_scope
  (#scope_id! "list join_first")
)
([return_type: (_)] @append_end_scope (#scope_id! "list join_first"))

; Generics break only if `@name<..> (` does not fit, even with no parameters to break.
(
  [
    (function_declaration (type_parameters) (parameters "(" @append_empty_scoped_softline))
    (function_signature (type_parameters) (parameters "(" @append_empty_scoped_softline))
  ]
  (#scope_id! "hint stop")
)

; type Shape =
;     | Dot
;     | Circle(radius: float);
(type_declaration
  name: (_) @prepend_begin_scope
  definition: (sum_type) @prepend_spaced_scoped_softline @append_end_scope
  (#scope_id! "variants series safe")
)
(sum_type (variant) . "|" @prepend_spaced_scoped_softline (#scope_id! "variants blank"))
(sum_type "|" @append_spaced_scoped_softline (#scope_id! "hint safe"))
(sum_type
  . (variant) @prepend_delimiter
  (#delimiter! "| ")
  (#multi_line_scope_only! "variants")
)

; The `|` of `type A = | B` stays, since `type A = B` is a newtype.
(sum_type . "|" @delete . (variant) . (variant))
(sum_type . "|" @delete . (variant fields: (_)) .)

; A newtype is always inline.
(type_declaration
  definition: (_type) @prepend_begin_scope @append_end_scope
  (#scope_id! "region flat")
)
(type_declaration definition: (_type) @prepend_empty_scoped_softline (#scope_id! "hint stop"))

; capset Net =
;     Dns,
;     Http;
(
  (capset_declaration
    "=" @prepend_begin_scope @append_spaced_scoped_softline
    (capability) @append_end_scope .)
  (#scope_id! "list series")
)

; Members stack. Ordering decides which of them a blank line parts.
([(extern_list) (member_list)] @prepend_empty_scoped_softline (#scope_id! "hint stack"))
(member_list (_) @append_spaced_scoped_softline (#scope_id! "list blank"))
(extern_list (_) @append_spaced_scoped_softline (#scope_id! "list blank"))

; These always end in `;`.
(
  [
    (associated_constant)
    (associated_type)
    (capset_declaration)
    (constant_declaration)
    (extension_import)
    (use_declaration)
    (source_file result: (let_expression))
  ] @append_delimiter
  (#delimiter! ";")
)
((extern_function) @append_delimiter (#delimiter! ";") (#multi_line_scope_only! "list"))

; Even `--compat` writes it before attributes, which the compiler would give to the item above.
(extern_list
  (extern_function) @append_delimiter . (extern_function attributes: (_))
  (#delimiter! ";")
  (#multi_line_scope_only! "list safe")
)

; These end in `;` unless their last token is `}`.
(
  [(function_declaration) (type_declaration)] @append_delimiter
  (#not-match? @append_delimiter "\\}[\t-\r ]*;?$")
  (#delimiter! ";")
)

; The source's own `;` gives way to those. The other declarations have none.
terminator: ";" @delete
