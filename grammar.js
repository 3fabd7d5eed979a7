/**
 * @file The Ori grammar. `src/scanner.c` holds the rules that depend on line breaks.
 * @license MIT
 */

/// <reference types="tree-sitter-cli/dsl" />
// @ts-check

/** Binding strength, loosest first. */
const PREC = {
  message: 1,
  pipe: 2,
  coalesce: 3,
  or: 4,
  and: 5,
  bitOr: 6,
  bitXor: 7,
  bitAnd: 8,
  equality: 9,
  comparison: 10,
  range: 11,
  shift: 12,
  sum: 13,
  product: 14,
  unary: 15,
  power: 16,
  postfix: 17,
  method: 18,
};

const ASSIGNMENT_OPERATORS = [
  '=', '+=', '-=', '*=', '/=', '%=', '**=', '@=', '&=', '|=', '^=', '<<=', '>>=', '&&=', '||=',
];

/** Keywords that begin an expression. */
const LEADING_KEYWORDS = [
  'break', 'continue', 'for', 'if', 'let', 'loop', 'match', 'unsafe', 'while',
];

/** Keywords that never begin an expression. */
const OTHER_KEYWORDS = [
  'as', 'do', 'else', 'extend', 'extern', 'impl', 'in', 'pub', 'then', 'trait', 'type', 'use',
  'where', 'yield',
];

/** Ori has no `return`, and reserves the word so that it can say so. */
const RESERVED = [...OTHER_KEYWORDS, 'return'];

/** Words that are keywords in one construct, and may be names where that construct could begin. */
const SOFT_KEYWORDS = ['block', 'capset', 'handler', 'max', 'try', 'with'];

/** Functions whose one argument may be a type. They are ordinary names too. */
const REFLECTORS = [
  'fields_of', 'variants_of', 'name_of',
  'is_collection', 'is_enum', 'is_option', 'is_primitive', 'is_result', 'is_struct', 'is_tuple',
];

/** The `;` after a declaration, and a trailing comma that the style never writes. */
const SEMICOLON = field('terminator', ';');
const SPARE_COMMA = optional(field('spare_comma', ','));

const DIGITS = /[0-9][0-9_]*/;
const EXPONENT = /[eE][+-]?[0-9][0-9_]*/;
const DECIMAL = seq(DIGITS, optional(seq('.', DIGITS)));

module.exports = grammar({
  name: 'ori',

  word: $ => $.identifier,

  extras: $ => [/[ \t\r\n]/, $.comment, $.doc_comment, $._long_gap],

  // In the order of `enum Token` in src/scanner.c, which explains each.
  externals: $ => [
    $._item_end,
    $._list_end,
    $._value_follows,
    $._range_end_follows,
    $._label_colon,
    $._block_label_colon,
    $._at_sigil,
    $._target_sigil,
    $._at_operator,
    $._message_bar,
    $._attributes_follow,
    $._colon_filled,
    $.integer_literal,
    $.float_literal,
    $._unwind,
    '␘',
    $._in_body,
    $._in_text,
    $._after_brace,
    $._brace_continues,
    $._line_continues,
    $._never,
    $._error_recovery,
    $._long_gap,
  ],

  supertypes: $ => [$._declaration, $._expression, $._operand, $._pattern, $._type],

  inline: $ => [
    $._abandoned,
    $._at,
    $._capability,
    $._close_brace,
    $._compound_type,
    $._key,
    $._less_than,
    $._literal,
    $._member_name,
    $._name,
    $._terminator,
    $._type_identifier,
    $._type_path,
  ],

  // Where one rule could end and another go on, the one named first wins.
  precedences: $ => [
    [$.qualified_type, $._type],
    [$.qualified_type, $.impl_type],
    [$.generic_type, $.impl_type],
    [$.bounded_type, $.impl_type],
    [$.assignment, $._operand],
    [$._type, $.assignment],
    [$.lambda, $._expression],
    // A plain key is no operand, so that no query takes it for a variable.
    [$.map_entry, $._operand],
  ],

  conflicts: $ => [
    // `a < b` or `a<B>(c)`
    [$._operand, $._generic_name],
    [$.method_call, $.field_expression],
    [$._piped_call, $._piped_field],
    // `T<N>` and `T<A + B>`: a type or a constant
    [$._type, $._const_expression],
    [$._const_expression, $.bounded_type],
    // `x as T < y` and `x as T + y`: the type or the expression goes on
    [$._type, $.generic_type],
    [$._type, $.bounded_type],
    [$.generic_type, $.bounded_type],
    [$.qualified_type, $.bounded_type],
    // `(a, b)`: a tuple, or parameters if `->` follows
    [$._operand, $._lambda_parameter],
    [$.tuple_type, $.parameter_types],
    // After a lambda's `->`: its body, or a return type if `=` follows
    [$._type, $._operand],
    [$._type, $._operand, $._lambda_parameter],
    [$.qualified_type, $._operand],
    [$.bounded_type, $._operand],
    [$.generic_type, $._generic_name],
    [$.generic_type, $._operand, $._generic_name],
    [$.tuple_type, $.tuple_expression],
    [$.parameter_types, $.lambda_parameters],
    // `x if a |> f -> 1`: the `->` after a guard is the arm's, or a lambda's or function type's
    [$._operand, $.lambda, $.typed_lambda],
    [$.tuple_expression, $.lambda_parameters],
    [$.parenthesized_type, $.parameter_types],
    [$.parameter_types, $.tuple_expression, $.lambda_parameters],
    // `match x {`: the arms, or a struct literal
    [$._operand, $.struct_expression],
    // `n.match(..)` or `Color.Red` in an arm
    [$._pattern, $.qualified_name],
    // `f(loop: x)`: an argument name, or a label with a space in it
    [$._keyword, $.for_expression],
    [$._keyword, $.while_expression],
    [$._keyword, $.loop_expression],
    [$._keyword, $.break_expression],
    [$._keyword, $.continue_expression],
    // `max` and `handler` are also names
    [$._capacity, $._soft_keyword],
    [$._soft_keyword, $.handler_expression],
    // `$f (n: int)` at the top level: a declaration or a call
    [$._function_name, $.constant],
    // `[$a ..rest]`: a rest pattern without its comma, or a range
    [$._pattern, $._range_bound],
    [$.constant, $.immutable_binding],
    // `where N == 1` or `where Item == int`
    [$.equality_constraint, $._operand],
    // A `where`, and each comma after it, belongs to `impl Trait` or to what holds it
    [$.impl_type],
    [$._impl_where_clause],
    // `type T = { a: B }`: a struct or a map type
    [$.field_declaration, $._type],
    [$._type_annotation, $._map_type_rest],
    // `name_of(T)`: a type or a value
    [$._soft_keyword, $.call_expression],
    // `$a < b` or `$a<B>(c)`
    [$._operand, $._generic_constant],
    // `x -> (a: T) ->`: a lambda or a function type follows
    [$.named_parameter_type, $._lambda_parameter],
    // A `uses`, and each comma after it, belongs to a function type or to what holds it
    [$.function_type],
    [$.uses_clause],
  ],

  rules: {
    source_file: $ => seq(
      repeat(choice($.file_attribute, $._declaration, $.expression_statement, $._unwind)),
      optional($._result),
    ),

    _terminator: $ => choice(SEMICOLON, $._item_end, $._list_end),

    _close_brace: $ => seq('}', optional($._after_brace)),

    // Error recovery looks back only 16 tokens, so it needs places to stop inside a function. Each
    // `_unwind` is one.
    _abandoned: $ => seq(optional($._in_body), $._unwind),

    _at: $ => alias($._at_sigil, '@'),

    // Declarations

    _declaration: $ => choice(
      $.use_declaration,
      $.extension_import,
      $.constant_declaration,
      $.function_declaration,
      $.type_declaration,
      $.trait_declaration,
      $.impl_declaration,
      $.extend_declaration,
      $.extern_block,
      $.capset_declaration,
    ),

    _modifiers: $ => choice(
      seq(field('attributes', $.attribute_list), optional($.visibility_modifier)),
      $.visibility_modifier,
    ),

    visibility_modifier: _ => seq('pub', optional(seq('(', 'package', ')'))),

    file_attribute: $ => seq('#!', field('name', $.identifier), field('arguments', $.arguments)),

    attribute_list: $ => repeat1($.attribute),

    attribute: $ => choice(
      seq('#', optional($._line_continues), $._attribute_content),
      seq('#[', $._attribute_content, ']'),
    ),

    _attribute_content: $ => prec.right(seq(
      field('name', $.identifier),
      optional(field('arguments', $.arguments)),
    )),

    use_declaration: $ => seq(optional($._modifiers), $._import, $._terminator),

    _import: $ => seq(
      'use',
      field('path', choice($.module_path, $.string_literal)),
      optional(choice(
        seq(optional($._brace_continues), field('items', $.import_list)),
        seq('as', field('alias', $.identifier)),
      )),
    ),

    module_path: $ => separated('.', $.identifier),

    import_list: $ => seq('{', commaList($.import_item), close($._close_brace)),

    import_item: $ => seq(
      optional(choice('::', '$')),
      field('name', $.identifier),
      optional(seq('without', 'def')),
      optional(seq('as', field('alias', $.identifier))),
    ),

    extension_import: $ => seq(
      optional($._modifiers),
      'extension',
      field('path', choice($.module_path, $.string_literal)),
      field('items', alias($._extension_list, $.import_list)),
      $._terminator,
    ),

    _extension_list: $ => seq('{', commaList($.extension_item), close($._close_brace)),

    extension_item: $ => seq(field('type', $._type_identifier), '.', field('name', $.identifier)),

    constant_declaration: $ => seq(optional($._modifiers), $._constant_binding, $._terminator),

    _constant_binding: $ => prec(1, seq(
      optional('let'),
      '$',
      field('name', $.identifier),
      optional($._type_annotation),
      '=',
      field('rhs', $._expression),
    )),

    _type_annotation: $ => seq(':', field('type', $._type)),

    function_declaration: $ => seq(
      optional($._modifiers),
      $._signature,
      '=',
      field('body', $._expression),
      $._terminator,
    ),

    function_signature: $ => seq(
      optional($._modifiers),
      $._signature,
      choice(SEMICOLON, $._item_end),
    ),

    _signature: $ => seq(
      $._function_name,
      field('parameters', $.parameters),
      '->',
      field('return_type', $._type),
      repeat(choice($.uses_clause, $.where_clause, $.guard)),
      repeat($.contract),
    ),

    _function_name: $ => seq(
      choice($._at, '$'),
      field('name', $.identifier),
      optional(field('type_parameters', $.type_parameters)),
      repeat($.test_target),
    ),

    test_target: $ => seq('tests', choice('_', seq(alias($._target_sigil, '@'), field('name', $.identifier)))),

    parameters: $ => seq('(', commaList($.parameter), close(')')),

    parameter: $ => seq(
      field('pattern', $._pattern),
      optional($._parameter_type),
      optional($._parameter_default),
    ),

    _parameter_type: $ => seq(':', field('type', choice($._type, $.variadic_type))),

    _parameter_default: $ => seq('=', field('rhs', $._expression)),

    type_parameters: $ => seq(
      field('open', $._less_than),
      commaList1(choice($.type_parameter, $.const_parameter)),
      close('>'),
    ),

    type_parameter: $ => seq(
      field('name', $._type_identifier),
      optional($._bounds),
      optional(seq('=', field('default', $._type))),
    ),

    const_parameter: $ => seq(
      '$',
      field('name', $.identifier),
      $._type_annotation,
      optional(seq('=', field('default', $._const_default))),
    ),

    // Any operator but `>` and `>=`, which close the list.
    _const_default: $ => choice(
      $._literal,
      $.identifier,
      $.constant,
      $.parenthesized_expression,
      alias($._default_call, $.call_expression),
      alias($._default_field, $.field_expression),
      alias($._default_unary, $.unary_expression),
      alias($._default_binary, $.binary_expression),
    ),

    _default_call: $ => prec(PREC.postfix, seq(
      field('function', $._const_default),
      field('arguments', $.arguments),
    )),

    _default_field: $ => fieldAccess($, field('object', $._const_default)),

    _default_unary: $ => unary($._const_default),

    _default_binary: $ => choice(
      ...[...logic(choice('<', '<=')), ...arithmetic()].map(([level, operator]) =>
        prec.left(level, binary($._const_default, operator))),
      prec.right(PREC.power, binary($._const_default, '**')),
    ),

    _bounds: $ => seq(':', field('bounds', choice($._type_path, $.bounded_type))),

    // In `(() -> T uses A, B)` the `B` is a capability.
    uses_clause: $ => seq('uses', $.capability, repeat(prec.dynamic(2, seq(',', $.capability)))),

    capability: $ => prec.right($._capability),

    _capability: $ => seq(
      field('name', $._type_identifier),
      optional(seq('(', field('library', $.string_literal), ')')),
    ),

    where_clause: $ => seq('where', separated(',', $._constraint)),

    _constraint: $ => choice($.bound_constraint, $.equality_constraint, $._operand),

    bound_constraint: $ => seq(field('type', $._type_path), $._bounds),

    // Every other dynamic precedence is even, so `where A == [B + C]` is never a tie.
    equality_constraint: $ => prec.dynamic(1, seq(
      field('type', $._type_path),
      '==',
      field('value', $._type),
    )),

    guard: $ => seq('if', field('condition', $._operand)),

    contract: $ => seq(
      field('kind', choice('pre', 'post')),
      '(',
      field('condition', $._expression),
      SPARE_COMMA,
      ')',
    ),

    type_declaration: $ => seq(
      optional($._modifiers),
      $._type_head,
      '=',
      field('definition', choice(
        $.struct_type,
        $.sum_type,
        $._type,
        alias($._map_type_by_key, $.map_type),
      )),
      optional($.where_clause),
      $._terminator,
    ),

    _type_head: $ => seq(
      'type',
      $._type_name,
      optional(seq(':', field('traits', $.trait_list))),
      optional($.where_clause),
    ),

    trait_list: $ => separated(',', choice($._type_path, $.configured_trait)),

    // `Shaped($depth = 2)`
    configured_trait: $ => seq(
      field('trait', $._type_path),
      field('arguments', alias($._constant_arguments, $.arguments)),
    ),

    _constant_arguments: $ => seq('(', commaList($.constant_argument), close(')')),

    constant_argument: $ => seq('$', field('name', $.identifier), $._parameter_default),

    _type_name: $ => seq(
      field('name', $._type_identifier),
      optional(field('type_parameters', $.type_parameters)),
    ),

    // `type T = { a: B }` is a struct, unless `a` names a built-in key type.
    struct_type: $ => prec.dynamic(2, seq(
      '{',
      commaList($.field_declaration),
      close($._close_brace),
    )),

    _map_type_by_key: $ => prec.dynamic(4, seq(
      '{',
      field('key', alias($._key_type, $.type_identifier)),
      $._map_type_rest,
    )),

    _key_type: _ => token(choice('bool', 'byte', 'char', 'int', 'str')),

    field_declaration: $ => seq(
      field('name', choice($.identifier, alias($._key_type, $.identifier))),
      $._type_annotation,
    ),

    sum_type: $ => choice(
      seq('|', separated('|', $.variant)),
      seq($.variant, '|', separated('|', $.variant)),
      alias($._payload_variant, $.variant),
    ),

    variant: $ => seq(
      field('name', $._type_identifier),
      optional(field('fields', $.variant_fields)),
    ),

    _payload_variant: $ => seq(
      field('name', $._type_identifier),
      field('fields', $.variant_fields),
    ),

    variant_fields: $ => seq(
      '(',
      commaList(choice(alias($._variant_field, $.field_declaration), $._type)),
      close(')'),
    ),

    _variant_field: $ => seq(field('name', $.identifier), $._type_annotation),

    trait_declaration: $ => seq(
      optional($._modifiers),
      'trait',
      $._type_name,
      optional($._bounds),
      $._members,
    ),

    impl_declaration: $ => seq(optional($._modifiers), $._impl_head, $._members),

    _impl_head: $ => choice(
      seq('def', 'impl', field('trait', $._type_path)),
      seq('impl', optional(field('type_parameters', $.type_parameters)), $._impl_subject),
    ),

    _impl_subject: $ => choice(
      seq(field('type', $._type), optional(seq(':', field('trait', $._type_path)))),
      seq(field('trait', $._type), 'for', field('type', $._type)),
    ),

    extend_declaration: $ => seq(
      optional($._modifiers),
      'extend',
      optional(field('type_parameters', $.type_parameters)),
      field('type', $._type),
      $._members,
    ),

    _members: $ => seq(
      optional($.where_clause),
      field('members', $.member_list),
      optional(SEMICOLON),
    ),

    member_list: $ => seq(
      '{',
      repeat(choice(
        $.associated_constant,
        $.associated_type,
        $.function_signature,
        $.function_declaration,
        $._unwind,
      )),
      '}',
    ),

    associated_constant: $ => seq(optional($._modifiers), $._associated_constant, $._terminator),

    _associated_constant: $ => seq(
      '$',
      field('name', $.identifier),
      choice(seq($._type_annotation, optional($._parameter_default)), $._parameter_default),
    ),

    associated_type: $ => seq(optional($._modifiers), $._associated_type, $._terminator),

    _associated_type: $ => seq(
      'type',
      field('name', $._type_identifier),
      optional($._bounds),
      optional(seq('=', field('definition', $._type))),
    ),

    extern_block: $ => seq(
      optional($._modifiers),
      $._extern_head,
      field('members', $.extern_list),
      optional(SEMICOLON),
    ),

    _extern_head: $ => seq(
      'extern',
      field('convention', $.string_literal),
      optional(seq('from', field('library', $.string_literal))),
      repeat(field('annotation', $.attribute)),
    ),

    extern_list: $ => seq('{', repeat($.extern_function), '}'),

    // An attribute between two items is the first one's, unless the scanner says otherwise.
    extern_function: $ => prec.right(seq(
      optional(field('attributes', $.attribute_list)),
      $._at,
      field('name', $.identifier),
      optional($._extern_signature),
      repeat(choice($.extern_alias, field('annotation', $.attribute))),
      // A clause ends as in any signature, which spares the parser a copy of every expression.
      choice(
        optional(choice(SEMICOLON, $._attributes_follow)),
        seq($.where_clause, choice(SEMICOLON, $._item_end)),
      ),
    )),

    _extern_signature: $ => seq(
      field('parameters', $.extern_parameters),
      '->',
      repeat($.ffi_modifier),
      field('return_type', $._type),
    ),

    extern_alias: $ => seq('as', $.string_literal),

    extern_parameters: $ => seq(
      '(',
      commaList(choice($.extern_parameter, $.c_variadic)),
      close(')'),
    ),

    extern_parameter: $ => seq(
      optional($.ffi_modifier),
      field('name', choice($.identifier, alias($.ffi_modifier, $.identifier))),
      ':',
      repeat($.ffi_modifier),
      field('type', choice($._type, $.variadic_type)),
      optional($._parameter_default),
    ),

    ffi_modifier: _ => token(choice('out', 'mut', 'owned', 'borrowed')),

    c_variadic: _ => '...',

    capset_declaration: $ => seq(
      optional($._modifiers),
      'capset',
      optional($._line_continues),
      $._capset_binding,
      $._terminator,
    ),

    _capset_binding: $ => seq(field('name', $._type_identifier), '=', separated(',', $.capability)),

    // Types

    _type: $ => choice($._type_path, $._compound_type),

    _compound_type: $ => choice(
      $.bounded_type,
      $.list_type,
      $.fixed_list_type,
      $.map_type,
      $.tuple_type,
      $.parenthesized_type,
      $.function_type,
      $.impl_type,
    ),

    _type_identifier: $ => alias($.identifier, $.type_identifier),

    _type_path: $ => choice($._type_identifier, $.qualified_type, $.generic_type),

    qualified_type: $ => seq(
      field('path', $._type_path),
      choice('.', '::'),
      field('name', $._type_identifier),
    ),

    generic_type: $ => seq(
      field('type', choice($._type_identifier, $.qualified_type)),
      field('type_arguments', $.type_arguments),
    ),

    // `f(a < b, c > (d))` holds two comparisons and `f(a<b, c>(d))` a generic call.
    type_arguments: $ => choice(
      prec.dynamic(40, seq(
        field('open', token.immediate('<')),
        commaList1($._type_argument),
        close('>'),
      )),
      prec.dynamic(40, seq(field('open', '<'), $._type_argument, optional(','), close('>'))),
      prec.dynamic(-4, seq(
        field('open', '<'),
        $._type_argument,
        ',',
        commaList1($._type_argument),
        close('>'),
      )),
    ),

    _type_argument: $ => choice($._type, $._const_expression),

    // Arithmetic alone, so that `>` always closes the list; parentheses admit any operator.
    _const_expression: $ => choice(
      $._literal,
      prec.dynamic(-2, choice($.identifier, $.parenthesized_expression)),
      $.constant,
      alias($._const_call, $.call_expression),
      alias($._const_field, $.field_expression),
      alias($._const_list, $.list_expression),
      alias($._const_unary, $.unary_expression),
      alias($._const_binary, $.binary_expression),
    ),

    _const_call: $ => seq(field('function', $.constant), field('arguments', $.arguments)),

    _const_field: $ => seq(field('object', $.identifier), '.', field('field', $.constant)),

    _const_list: $ => seq(
      field('open', '['),
      commaList(field('element', $._const_expression)),
      close(']'),
    ),

    _const_unary: $ => unary($._const_expression),

    _const_binary: $ => choice(
      ...arithmetic().map(([level, operator]) =>
        prec.left(level, binary($._const_expression, operator))),
      prec.right(PREC.power, binary($._const_expression, '**')),
    ),

    // `x as int + y` is a sum.
    bounded_type: $ => prec.dynamic(-2, prec.right(seq(
      $._type_path,
      repeat1(seq(field('operator', '+'), $._type_path)),
    ))),

    list_type: $ => seq(field('open', '['), field('element', $._type), optional(','), close(']')),

    fixed_list_type: $ => seq('[', field('element', $._type), ',', $._capacity),

    _capacity: $ => seq('max', field('capacity', $._operand), SPARE_COMMA, ']'),

    map_type: $ => seq('{', field('key', $._type), $._map_type_rest),

    _map_type_rest: $ => seq(':', field('value', $._type), SPARE_COMMA, $._close_brace),

    tuple_type: $ => choice(tuple($._type), seq('(', $._unwind)),

    parenthesized_type: $ => seq('(', $._type, ')'),

    // `(a) -> (b) -> T = c` is two lambdas, and not one that returns a function type.
    function_type: $ => prec.dynamic(-2, seq(
      field('parameters', $.parameter_types),
      '->',
      field('returns', $._type),
      optional(field('effects', $._type_effects)),
    )),

    // In a signature a `uses` after the return type belongs to the function.
    _type_effects: $ => prec.dynamic(-2, $.uses_clause),

    parameter_types: $ => seq(
      '(',
      commaList(choice($._type, $.variadic_type, $.named_parameter_type)),
      close(')'),
    ),

    named_parameter_type: $ => seq(field('name', $._name), $._parameter_type),

    variadic_type: $ => seq('...', $._type),

    // In a signature a `where` after the return type belongs to the function.
    impl_type: $ => seq(
      'impl',
      field('bounds', choice($._type_path, $.bounded_type)),
      optional(alias($._impl_where_clause, $.where_clause)),
    ),

    _impl_where_clause: $ => prec.dynamic(-2, seq('where', separated(',', $.equality_constraint))),

    // Expressions

    _expression: $ => choice($._operand, $.let_expression, $.assignment, $.lambda, $.typed_lambda),

    _operand: $ => choice(
      $._literal,
      $._name,
      $.self,
      $.constant,
      $.length,
      $.parenthesized_expression,
      $.tuple_expression,
      $.list_expression,
      $.map_expression,
      $.struct_expression,
      $.block,
      $.labeled_block,
      $.try_block,
      $.unsafe_block,
      $.call_expression,
      $.method_call,
      $.method_match,
      $.field_expression,
      $.path_expression,
      $.index_expression,
      $.try_expression,
      $.cast_expression,
      $.unary_expression,
      $.binary_expression,
      $.range_expression,
      $.pipe_expression,
      $.if_expression,
      $.match_expression,
      $.for_expression,
      $.first_match_expression,
      $.while_expression,
      $.loop_expression,
      $.with_expression,
      $.break_expression,
      $.continue_expression,
      alias($._reserved_operand, $.identifier),
    ),

    _name: $ => choice($.identifier, $._soft_keyword),

    _soft_keyword: $ => prec.dynamic(-2, alias(
      choice(...SOFT_KEYWORDS, $._reflector),
      $.identifier,
    )),

    _reflector: _ => token(choice(...REFLECTORS)),

    _key: $ => choice($._name, $._keyword),

    _keyword: $ => prec.dynamic(2, alias(
      choice(...LEADING_KEYWORDS, ...RESERVED),
      $.identifier,
    )),

    _reserved_operand: $ => neverNames($, RESERVED),

    self: _ => 'self',

    constant: $ => seq('$', field('name', $.identifier)),

    length: _ => '#',

    parenthesized_expression: $ => seq('(', $._expression, ')'),

    tuple_expression: $ => tuple($._expression),

    list_expression: $ => seq(
      field('open', '['),
      choice(
        seq(commaList(field('element', choice($._expression, $.spread))), close(']')),
        $._unwind,
      ),
    ),

    spread: $ => seq('...', $._expression),

    // `{}` is a block: only its type could tell it from an empty map.
    map_expression: $ => seq('{', commaList1(choice($.map_entry, $.spread)), close($._close_brace)),

    map_entry: $ => seq(
      field('key', choice($._name, $._operand, $._keyword, $.computed_key)),
      ':',
      field('value', $._expression),
    ),

    computed_key: $ => prec(1, seq('[', $._expression, ']')),

    struct_expression: $ => seq(
      field('type', choice(
        $._type_identifier,
        $.field_expression,
        alias($._generic_name, $.generic_type),
      )),
      optional($._brace_continues),
      field('fields', $.field_initializers),
    ),

    field_initializers: $ => seq(
      '{',
      commaList(choice($.field_initializer, $.spread)),
      close($._close_brace),
    ),

    field_initializer: $ => seq(
      field('name', $.identifier),
      optional(seq(':', field('value', $._expression))),
    ),

    _generic_name: $ => seq(
      field('type', choice($._type_identifier, $._soft_keyword, $.field_expression)),
      field('type_arguments', $.type_arguments),
    ),

    _generic_constant: $ => seq(
      field('type', $.constant),
      field('type_arguments', $.type_arguments),
    ),

    block: $ => seq(
      '{',
      repeat($.expression_statement),
      choice(seq(optional($._result), $._close_brace), $._abandoned),
    ),

    expression_statement: $ => seq($._expression, choice(field('semicolon', ';'), $._item_end)),

    _result: $ => seq(field('result', $._expression), $._list_end),

    labeled_block: $ => seq(
      'block',
      field('label', alias($._block_label, $.label)),
      field('body', $.block),
    ),

    _block_label: $ => seq(alias($._block_label_colon, ':'), field('name', $.identifier)),

    label: $ => choice(
      seq(alias($._label_colon, ':'), field('name', $.identifier)),
      prec.dynamic(-2, seq(':', field('name', $.identifier))),
    ),

    try_block: $ => prec(1, seq('try', optional($._brace_continues), field('body', $.block))),

    unsafe_block: $ => seq('unsafe', field('body', $.block)),

    call_expression: $ => choice(
      prec(PREC.postfix, seq(
        field('function', choice(
          $._operand,
          alias($._generic_name, $.generic_type),
          alias($._generic_constant, $.generic_type),
          alias($._fixed_list_constructor, $.fixed_list_type),
        )),
        field('arguments', $.arguments),
      )),
      seq(
        field('function', alias($._reflector, $.identifier)),
        field('arguments', alias($._reflected_type, $.arguments)),
      ),
    ),

    // Where both readings are possible, `a.b` is a value and `{a: b}` is a type.
    _reflected_type: $ => seq(
      '(',
      choice(prec.dynamic(-4, $._type_path), prec.dynamic(2, $._compound_type)),
      optional(','),
      close(')'),
    ),

    _fixed_list_constructor: $ => prec.dynamic(-6, seq(
      '[',
      field('element', choice($._expression, alias($._generic_name, $.generic_type))),
      ',',
      $._capacity,
    )),

    arguments: $ => seq(
      '(',
      choice(
        seq(commaList(choice($._expression, $.named_argument, $.spread)), close(')')),
        $._abandoned,
      ),
    ),

    named_argument: $ => seq(
      field('name', choice($._key, $.self)),
      ':',
      optional(field('value', $._expression)),
    ),

    method_call: $ => methodCall($, owner($, 'receiver')),

    field_expression: $ => fieldAccess($, owner($, 'object')),

    index_expression: $ => index($, $._operand),

    try_expression: $ => propagation($._operand),

    method_match: $ => methodMatch($, owner($, 'receiver')),

    _member_name: $ => choice(
      $.identifier,
      alias('match', $.identifier),
      alias(/[0-9]+/, $.integer_literal),
      $.constant,
      $.splice,
    ),

    // The `[field]` of `value.[field]`
    splice: $ => seq('[', $._expression, ']'),

    match_arguments: $ => seq('(', optional($._match_arms), close(')')),

    path_expression: $ => prec(PREC.postfix, seq(
      owner($, 'path'),
      '::',
      field('name', $.identifier),
    )),

    cast_expression: $ => prec(PREC.postfix, seq(
      field('operand', $._operand),
      field('operator', choice('as', 'as?')),
      field('type', $._type),
    )),

    unary_expression: $ => unary($._operand),

    binary_expression: $ => {
      /** @type {[number, RuleOrLiteral][]} */
      const leftAssociative = [
        [PREC.message, alias($._message_bar, '|')],
        ...logic(choice($._less_than, '>', '<=', '>=')),
        [PREC.product, alias($._at_operator, '@')],
        ...arithmetic(),
      ];
      const right = choice($._operand, $._lambda_operand);
      return choice(
        ...leftAssociative.map(
          ([level, operator]) => prec.left(level, binary($._operand, operator, right)),
        ),
        prec.right(PREC.coalesce, binary($._operand, '??', right)),
        prec.right(PREC.power, binary($._operand, '**', right)),
      );
    },

    // In `n if n > k -> x -> x`, the first `->` is the arm's.
    _lambda_operand: $ => prec.dynamic(-16, choice($.lambda, $.typed_lambda)),

    _less_than: _ => choice('<', token.immediate('<')),

    range_expression: $ => prec.right(PREC.range, seq(
      field('start', $._operand),
      field('operator', choice('..', '..=')),
      optional(seq($._range_end_follows, field('end', $._operand))),
      optional(seq('by', field('step', $._operand))),
    )),

    pipe_expression: $ => prec.left(PREC.pipe, seq(
      field('left', $._operand),
      '|>',
      field('right', choice($._operand, $.lambda, $.typed_lambda, $._piped_member)),
    )),

    // `.trim()` in `text |> .trim()`: a chain whose first receiver is the piped value.
    _piped_member: $ => choice(
      alias($._piped_call, $.method_call),
      alias($._piped_match, $.method_match),
      alias($._piped_field, $.field_expression),
      alias($._piped_index, $.index_expression),
      alias($._piped_try, $.try_expression),
    ),

    _piped_call: $ => methodCall($, optional(field('receiver', $._piped_member))),

    _piped_match: $ => methodMatch($, optional(field('receiver', $._piped_member))),

    _piped_field: $ => fieldAccess($, optional(field('object', $._piped_member))),

    _piped_index: $ => index($, $._piped_member),

    _piped_try: $ => propagation($._piped_member),

    let_expression: $ => seq(
      choice('let', 'let?'),
      field('binding', $._pattern),
      optional($._type_annotation),
      '=',
      field('rhs', $._expression),
    ),

    assignment: $ => seq(
      field('target', choice(
        $._name,
        $.self,
        $.constant,
        $.field_expression,
        $.index_expression,
        $.tuple_expression,
      )),
      field('operator', choice(...ASSIGNMENT_OPERATORS)),
      field('rhs', $._expression),
    ),

    // The body of `a -> b -> c` is in `next`, so that a query can tell the last lambda of a run.
    lambda: $ => seq(
      choice(field('parameter', $._name), field('parameters', $.lambda_parameters)),
      '->',
      choice(field('body', $._expression), field('next', choice($.lambda, $.typed_lambda))),
    ),

    // `(x) -> a = 1` has the return type `a`, and `x -> a = 1` assigns to `a`.
    typed_lambda: $ => seq(
      choice(
        prec.dynamic(-8, seq(
          field('parameter', $._name),
          '->',
          field('return_type', choice($.generic_type, $._compound_type)),
        )),
        prec.dynamic(8, seq(
          field('parameters', $.lambda_parameters),
          '->',
          field('return_type', $._type),
        )),
      ),
      '=',
      field('rhs', $._expression),
    ),

    lambda_parameters: $ => seq(
      '(',
      commaList(alias($._lambda_parameter, $.parameter)),
      close(')'),
    ),

    _lambda_parameter: $ => seq(
      field('pattern', choice($._name, $.self)),
      optional(seq($._parameter_type, optional($._parameter_default))),
    ),

    if_expression: $ => prec.right(seq(
      choice('if', $._static_if),
      $._branch,
      repeat(field('alternative', $.else_if_clause)),
      optional(field('alternative', $.else_clause)),
    )),

    // Two tokens, as `$iffy` is a constant.
    _static_if: _ => seq('$', 'if'),

    _branch: $ => seq(
      field('condition', $._expression),
      'then',
      field('consequence', $._expression),
    ),

    else_if_clause: $ => prec(1, seq('else', choice('if', $._static_if), $._branch)),

    else_clause: $ => seq('else', field('otherwise', $._expression)),

    match_expression: $ => prec.dynamic(2, seq(
      'match',
      field('subject', $._expression),
      field('arms', $.match_block),
    )),

    match_block: $ => seq(
      '{',
      choice(seq(optional(seq($._match_arms, optional($._list_end))), $._close_brace), $._unwind),
    ),

    _match_arms: $ => seq(
      separated(choice(',', $._item_end), $.match_arm),
      optional(','),
    ),

    match_arm: $ => seq(
      field('pattern', $._pattern),
      optional(field('guard', choice($.guard, $.method_guard))),
      '->',
      field('body', $._expression),
    ),

    method_guard: $ => seq('.', 'match', '(', field('condition', $._expression), ')'),

    for_expression: $ => seq(
      choice(seq('for', optional(field('label', $.label))), $._static_for),
      $._iteration,
      repeat(choice($.for_clause, $.filter_clause)),
      choice('do', 'yield'),
      field('body', $._expression),
    ),

    _static_for: _ => seq('$', 'for'),

    _iteration: $ => seq(field('binding', $._pattern), 'in', field('iterable', $._expression)),

    for_clause: $ => seq('for', $._iteration),

    filter_clause: $ => seq('if', field('condition', $._expression)),

    // `for(over: xs, match: Some(x) -> x, default: 0)`
    first_match_expression: $ => seq(
      'for',
      field('clauses', alias($._first_match_arguments, $.arguments)),
    ),

    _first_match_arguments: $ => seq(
      '(',
      commaList1(alias($._first_match_argument, $.named_argument)),
      close(')'),
    ),

    _first_match_argument: $ => choice(
      seq(field('name', $.identifier), ':', optional(field('value', $._expression))),
      seq(field('name', alias('match', $.identifier)), ':', field('value', $.match_arm)),
    ),

    while_expression: $ => seq(
      'while',
      optional(field('label', $.label)),
      field('condition', $._expression),
      'do',
      field('body', $._expression),
    ),

    loop_expression: $ => seq(
      'loop',
      optional(field('label', $.label)),
      field('body', $._expression),
    ),

    break_expression: $ => jump($, 'break'),

    continue_expression: $ => jump($, 'continue'),

    with_expression: $ => seq(
      'with',
      optional($._line_continues),
      field('bindings', $.capability_bindings),
      'in',
      field('body', $._expression),
    ),

    capability_bindings: $ => separated(',', $.capability_binding),

    capability_binding: $ => seq(
      $._capability,
      '=',
      field('rhs', choice($._expression, $.handler_expression)),
    ),

    handler_expression: $ => seq(
      'handler',
      optional(field('arguments', $.arguments)),
      repeat(field('annotation', $.attribute)),
      field('operations', $.handler_operations),
    ),

    handler_operations: $ => seq('{', commaList($.handler_operation), close('}')),

    handler_operation: $ => seq(field('name', $.identifier), ':', field('value', $._expression)),

    // Patterns

    _pattern: $ => choice(
      $._literal,
      $.negative_literal,
      $.identifier,
      $.self,
      $.wildcard,
      $.immutable_binding,
      $.qualified_name,
      $.variant_pattern,
      $.struct_pattern,
      $.tuple_pattern,
      $.list_pattern,
      $.range_pattern,
      $.or_pattern,
      $.at_pattern,
      alias($._reserved_binding, $.identifier),
    ),

    _reserved_binding: $ => neverNames($, [...LEADING_KEYWORDS, ...RESERVED]),

    wildcard: _ => '_',

    negative_literal: $ => seq(
      '-',
      choice($.integer_literal, $.float_literal, $.duration_literal, $.size_literal),
    ),

    immutable_binding: $ => seq('$', field('name', $.identifier)),

    qualified_name: $ => seq(
      field('path', choice($.identifier, $.qualified_name)),
      '.',
      field('name', $.identifier),
    ),

    variant_pattern: $ => seq(
      field('type', choice($._type_identifier, $.qualified_name)),
      '(',
      commaList(choice($._pattern, $.rest_pattern, $.named_pattern)),
      close(')'),
    ),

    named_pattern: $ => seq(
      field('name', choice($.identifier, $._keyword)),
      ':',
      optional(field('pattern', $._pattern)),
    ),

    struct_pattern: $ => seq(
      optional(field('type', choice($._type_identifier, $.qualified_name))),
      field('fields', $.field_patterns),
    ),

    field_patterns: $ => seq('{', patternList($, $.field_pattern), close('}')),

    field_pattern: $ => seq(
      optional('$'),
      field('name', $.identifier),
      optional(seq(':', field('pattern', $._pattern))),
    ),

    tuple_pattern: $ => {
      const item = choice($._pattern, $.rest_pattern);
      return choice(tuple(item), seq('(', item, ')'));
    },

    list_pattern: $ => seq(field('open', '['), patternList($, $._pattern), close(']')),

    rest_pattern: $ => seq(
      '..',
      optional(field('name', choice($.identifier, $.immutable_binding))),
    ),

    range_pattern: $ => prec.right(choice(
      seq(
        field('start', $._range_bound),
        choice('..', '..='),
        optional(field('end', $._range_bound)),
      ),
      seq('..=', field('end', $._range_bound)),
    )),

    _range_bound: $ => choice($._literal, $.negative_literal, $.constant),

    or_pattern: $ => prec.left(1, seq($._pattern, '|', $._pattern)),

    at_pattern: $ => prec(2, seq(
      field('name', choice($.identifier, $.immutable_binding)),
      alias($._at_operator, '@'),
      field('pattern', $._pattern),
    )),

    // Literals

    _literal: $ => choice(
      $.integer_literal,
      $.float_literal,
      $.duration_literal,
      $.size_literal,
      $.boolean_literal,
      $.char_literal,
      $.byte_literal,
      $.string_literal,
      $.template_literal,
    ),

    integer_literal: _ => token(choice(DIGITS, /0[xX][0-9a-fA-F_]+/, /0[bB][01][01_]*/)),

    float_literal: _ => token(seq(DIGITS, choice(seq('.', DIGITS, optional(EXPONENT)), EXPONENT))),

    duration_literal: _ => token(seq(DECIMAL, choice('ns', 'us', 'ms', 's', 'm', 'h'))),

    size_literal: _ => token(seq(DECIMAL, choice('b', 'kb', 'mb', 'gb', 'tb'))),

    boolean_literal: _ => token(choice('true', 'false')),

    char_literal: $ => choice(
      /'[^'\\\r\n]'/,
      seq('\'', $.escape_sequence, token.immediate('\'')),
    ),

    byte_literal: $ => choice(
      /b'[^'\\\r\n]'/,
      seq('b\'', $.escape_sequence, token.immediate('\'')),
    ),

    // Most strings have no escape, and are read as one token.
    string_literal: $ => choice(
      /"[^"\\\r\n]*"/,
      seq(
        /"[^"\\\r\n]*/,
        repeat1(seq($.escape_sequence, optional(token.immediate(prec(3, /[^"\\\r\n]+/))))),
        token.immediate('"'),
      ),
    ),

    escape_sequence: _ => token.immediate(seq(
      '\\',
      choice(/[^ux\r\n]/, /x[0-9a-fA-F]{2}/, /u\{[0-9a-fA-F]+\}/),
    )),

    template_literal: $ => seq(
      '`',
      repeat(choice(
        $.template_text,
        alias(token.immediate('}'), $.template_text),
        $.escape_sequence,
        alias(token.immediate(choice('{{', '}}')), $.escape_sequence),
        $.interpolation,
        $._in_text,
      )),
      '`',
    ),

    template_text: _ => token.immediate(prec(3, /[^`\\{}]+/)),

    interpolation: $ => seq(
      '{',
      field('value', $._expression),
      optional(choice(
        seq(':', field('format', $.format_specifier)),
        field('format', alias($._colon_filled, $.format_specifier)),
      )),
      '}',
    ),

    format_specifier: _ => token.immediate(prec(3, /([^:}\r\n][^}\r\n]*)?/)),

    identifier: _ => /[a-zA-Z_][a-zA-Z0-9_]*/,

    // `// != 0`, `// >= 1`, `// !!!` and `// >>` begin like doc comments, but are not.
    comment: _ => token(choice(/\/\/[^\r\n]*/, prec(2, /\/\/ ?(![!=]|>[>=])[^\r\n]*/))),

    doc_comment: $ => choice(
      seq(
        alias(token(prec(1, /\/\/ ?(!|\* ?[a-zA-Z_][a-zA-Z0-9_]*:)/)), $.doc_marker),
        choice($.doc_text, $._in_text),
      ),
      seq(
        alias(token(prec(1, /\/\/ ?>/)), $.doc_marker),
        choice(alias($.doc_text, $.doc_example), $._in_text),
      ),
    ),

    doc_text: _ => token.immediate(prec(3, /[^\r\n]*/)),
  },
});

/**
 * One or more of `rule`.
 *
 * @param {RuleOrLiteral} separator
 * @param {RuleOrLiteral} rule
 * @returns {SeqRule}
 */
function separated(separator, rule) {
  return seq(rule, repeat(seq(separator, rule)));
}

/**
 * One or more of `rule`, with an optional trailing comma.
 *
 * @param {RuleOrLiteral} rule
 * @returns {SeqRule}
 */
function commaList1(rule) {
  return seq(separated(',', rule), optional(','));
}

/**
 * @param {RuleOrLiteral} rule
 * @returns {ChoiceRule}
 */
function commaList(rule) {
  return optional(commaList1(rule));
}

/**
 * `()`, `(a,)` or `(a, b)`, but not `(a)`.
 *
 * @param {RuleOrLiteral} rule
 * @returns {SeqRule}
 */
function tuple(rule) {
  const several = seq(rule, repeat1(seq(',', rule)), optional(','), close(')'));
  return seq('(', choice(')', seq(rule, ',', ')'), several));
}

/**
 * Marks a closing bracket before which a trailing comma is allowed and means nothing.
 *
 * @param {RuleOrLiteral} bracket
 * @returns {FieldRule}
 */
function close(bracket) {
  return field('close', bracket);
}

/**
 * The comma before a closing `..rest` may be left out.
 *
 * @param {GrammarSymbols<string>} $
 * @param {RuleOrLiteral} rule
 * @returns {ChoiceRule}
 */
function patternList($, rule) {
  return optional(seq(
    separated(',', choice(rule, $.rest_pattern)),
    optional(prec.dynamic(-2, field('unseparated', $.rest_pattern))),
    optional(','),
  ));
}

/**
 * Stops `words` from being read as names. The lexer reads a keyword as a name wherever the
 * keyword is not valid, and ABI 14 has no reserved words, so they begin a rule that cannot end.
 * It takes two impossible tokens because error recovery may invent one.
 *
 * @param {GrammarSymbols<string>} $
 * @param {string[]} words
 * @returns {SeqRule}
 */
function neverNames($, words) {
  return seq(choice(...words), $._never, $._never);
}

/**
 * The left-associative operators that bind looser than arithmetic.
 *
 * @param {RuleOrLiteral} comparison
 * @returns {[number, RuleOrLiteral][]}
 */
function logic(comparison) {
  return [
    [PREC.or, '||'],
    [PREC.and, '&&'],
    [PREC.bitOr, '|'],
    [PREC.bitXor, '^'],
    [PREC.bitAnd, '&'],
    [PREC.equality, choice('==', '!=')],
    [PREC.comparison, comparison],
    [PREC.shift, choice('<<', '>>')],
  ];
}

/** @returns {[number, RuleOrLiteral][]} */
function arithmetic() {
  return [[PREC.sum, choice('+', '-')], [PREC.product, choice('*', '/', '%', 'div')]];
}

/**
 * @param {RuleOrLiteral} operand
 * @returns {PrecRule}
 */
function unary(operand) {
  return prec(PREC.unary, seq(field('prefix', choice('!', '-', '~')), field('operand', operand)));
}

/**
 * @param {RuleOrLiteral} operand
 * @param {RuleOrLiteral} operator
 * @param {RuleOrLiteral} right
 * @returns {SeqRule}
 */
function binary(operand, operator, right = operand) {
  return seq(field('left', operand), field('operator', operator), field('right', right));
}

/**
 * @param {GrammarSymbols<string>} $
 * @param {string} name
 * @returns {FieldRule}
 */
function owner($, name) {
  return field(name, choice($._operand, alias($._generic_name, $.generic_type)));
}

/**
 * @param {GrammarSymbols<string>} $
 * @param {RuleOrLiteral} left
 * @returns {ChoiceRule}
 */
function methodCall($, left) {
  const method = seq(left, '.', field('method', $.identifier));
  const args = field('arguments', $.arguments);
  return choice(
    prec(PREC.method, seq(method, args)),
    prec(PREC.postfix, prec.dynamic(2, seq(
      method,
      field('type_arguments', $.type_arguments),
      args,
    ))),
  );
}

/**
 * @param {GrammarSymbols<string>} $
 * @param {RuleOrLiteral} left
 * @returns {PrecRule}
 */
function methodMatch($, left) {
  return prec(PREC.method, seq(left, '.', 'match', field('arms', $.match_arguments)));
}

/**
 * @param {GrammarSymbols<string>} $
 * @param {RuleOrLiteral} left
 * @returns {PrecRule}
 */
function fieldAccess($, left) {
  return prec(PREC.postfix, seq(left, '.', field('field', $._member_name)));
}

/**
 * @param {GrammarSymbols<string>} $
 * @param {RuleOrLiteral} operand
 * @returns {PrecRule}
 */
function index($, operand) {
  return prec(PREC.postfix, seq(
    field('collection', operand),
    '[',
    field('index', $._expression),
    ']',
  ));
}

/**
 * @param {RuleOrLiteral} operand
 * @returns {PrecRule}
 */
function propagation(operand) {
  return prec(PREC.postfix, seq(field('fallible', operand), '?'));
}

/**
 * @param {GrammarSymbols<string>} $
 * @param {string} keyword
 * @returns {PrecRightRule}
 */
function jump($, keyword) {
  return prec.right(seq(
    keyword,
    optional(field('target', $.label)),
    optional(seq($._value_follows, field('outcome', $._expression))),
  ));
}
