; Generated from queries/tags.scm by editors/generate.js.

; Code hosts read this, and the server its definitions. Of two patterns for one name, the earlier wins.
; It has no `#strip!` or `#select-adjacent!` for `@doc`, since Node's binding refuses a query with those.

(member_list
  [(function_declaration name: (_) @name) (function_signature name: (_) @name)] @definition.method)

([(extern_function name: (_) @name) (function_declaration name: (_) @name)] @definition.function)

((type_declaration name: (_) @name) @definition.class)

([(capset_declaration name: (_) @name) (trait_declaration name: (_) @name)] @definition.interface)

([(associated_constant name: (_) @name) (constant_declaration name: (_) @name)] @definition.constant)

((associated_type name: (_) @name) @definition.type)

((field_declaration name: (_) @name) @definition.field)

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
