; An item holds those that lie within it, so a method's parent is its `impl`.

(function_declaration (visibility_modifier)? @context ["@" "$"] @context name: (_) @name) @item
(function_signature ["@" "$"] @context name: (_) @name) @item
(extern_function "@" @context name: (_) @name) @item

(type_declaration (visibility_modifier)? @context "type" @context name: (_) @name) @item
(associated_type "type" @context name: (_) @name) @item
(variant name: (_) @name) @item
(field_declaration name: (_) @name) @item

(trait_declaration (visibility_modifier)? @context "trait" @context name: (_) @name) @item
(capset_declaration "capset" @context name: (_) @name) @item
(constant_declaration "$" @context name: (_) @name) @item
(associated_constant "$" @context name: (_) @name) @item

(impl_declaration "impl" @context type: (_) @name !trait) @item
(impl_declaration "impl" @context type: (_) @name ":" @context trait: (_) @name) @item
(impl_declaration "impl" @context trait: (_) @name "for" @context type: (_) @name) @item
(impl_declaration "def" @context "impl" @context trait: (_) @name) @item
(extend_declaration "extend" @context type: (_) @name) @item
(extern_block "extern" @context convention: (_) @name) @item
