(source_file (function_declaration name: (identifier) @name) @definition.function)
(extern_function name: (identifier) @name) @definition.function
(member_list (function_declaration name: (identifier) @name) @definition.method)
(function_signature name: (identifier) @name) @definition.method

(type_declaration name: (type_identifier) @name) @definition.class
(associated_type name: (type_identifier) @name) @definition.type
(variant name: (type_identifier) @name) @definition.constructor
(trait_declaration name: (type_identifier) @name) @definition.interface
(capset_declaration name: (type_identifier) @name) @definition.interface
(constant_declaration name: (identifier) @name) @definition.constant
(associated_constant name: (identifier) @name) @definition.constant

(call_expression function: (identifier) @name) @reference.call
(call_expression function: (constant name: (identifier) @name)) @reference.call
(call_expression function: (generic_type type: (constant name: (identifier) @name))) @reference.call
(method_call method: (identifier) @name) @reference.call
(test_target name: (identifier) @name) @reference.call

(struct_expression type: (type_identifier) @name) @reference.class

(impl_declaration trait: (type_identifier) @name) @reference.implementation
(impl_declaration trait: (generic_type type: (type_identifier) @name)) @reference.implementation
(trait_list (type_identifier) @name @reference.implementation)
(trait_list (generic_type type: (type_identifier) @name) @reference.implementation)
(configured_trait trait: (type_identifier) @name) @reference.implementation
