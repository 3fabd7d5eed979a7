; Generated from queries/tags.scm by editors/generate.js.

(source_file (function_declaration name: (identifier) @name) @item)
(extern_function name: (identifier) @name) @item
(member_list (function_declaration name: (identifier) @name) @item)
(function_signature name: (identifier) @name) @item

(type_declaration name: (type_identifier) @name) @item
(associated_type name: (type_identifier) @name) @item
(variant name: (type_identifier) @name) @item
(trait_declaration name: (type_identifier) @name) @item
(capset_declaration name: (type_identifier) @name) @item
(constant_declaration name: (identifier) @name) @item
(associated_constant name: (identifier) @name) @item
