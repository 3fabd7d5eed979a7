; Code hosts read this, and the server its definitions. Of two patterns for one name, the earlier wins.
; It has no `#strip!` or `#select-adjacent!` for `@doc`, since Node's binding refuses a query with those.

(member_list [(comment) (doc_comment)]+ @doc
  . [(function_declaration name: (_) @name) (function_signature name: (_) @name)] @definition.method)
(member_list
  [(function_declaration name: (_) @name) (function_signature name: (_) @name)] @definition.method)

([(comment) (doc_comment)]* @doc
  . [(extern_function name: (_) @name) (function_declaration name: (_) @name)] @definition.function)

([(comment) (doc_comment)]* @doc
  . (type_declaration name: (_) @name) @definition.class)

([(comment) (doc_comment)]* @doc
  . [(capset_declaration name: (_) @name) (trait_declaration name: (_) @name)] @definition.interface)

([(comment) (doc_comment)]* @doc
  . [(associated_constant name: (_) @name) (constant_declaration name: (_) @name)] @definition.constant)

([(comment) (doc_comment)]* @doc
  . (associated_type name: (_) @name) @definition.type)

([(comment) (doc_comment)]* @doc
  . (field_declaration name: (_) @name) @definition.field)

(variant name: (_) @name) @definition.constructor

(call_expression function: [
  (identifier) @name
  (constant name: (_) @name)
  (generic_type type: [(identifier) @name (type_identifier) @name (constant name: (_) @name)])
]) @reference.call
(method_call method: (_) @name) @reference.call
(pipe_expression right: (identifier) @name) @reference.call
(test_target name: (_) @name) @reference.call

(struct_expression type: (type_identifier) @name) @reference.class

[
  (extend_declaration type: [(type_identifier) @name (generic_type type: (type_identifier) @name)])
  (impl_declaration type: [(type_identifier) @name (generic_type type: (type_identifier) @name)])
  (impl_declaration trait: [(type_identifier) @name (generic_type type: (type_identifier) @name)])
  (configured_trait trait: (type_identifier) @name)
] @reference.implementation
(trait_list (type_identifier) @name @reference.implementation)
(trait_list (generic_type type: (type_identifier) @name) @reference.implementation)
