-- Generated from the grammar by editors/generate.js.

return {
  -- Every keyword.
  keywords = {
    ['as'] = true, ['as?'] = true, ['block'] = true, ['break'] = true, ['by'] = true,
    ['capset'] = true, ['continue'] = true, ['def'] = true, ['div'] = true, ['do'] = true,
    ['else'] = true, ['extend'] = true, ['extension'] = true, ['extern'] = true,
    ['for'] = true, ['from'] = true, ['handler'] = true, ['if'] = true, ['impl'] = true,
    ['in'] = true, ['let'] = true, ['let?'] = true, ['loop'] = true, ['match'] = true,
    ['max'] = true, ['package'] = true, ['post'] = true, ['pre'] = true, ['pub'] = true,
    ['return'] = true, ['tests'] = true, ['then'] = true, ['trait'] = true, ['try'] = true,
    ['type'] = true, ['unsafe'] = true, ['use'] = true, ['uses'] = true, ['where'] = true,
    ['while'] = true, ['with'] = true, ['without'] = true, ['yield'] = true,
  },
  -- Every token that is made of punctuation.
  symbols = {
    ['!'] = true, ['!='] = true, ['#'] = true, ['#!'] = true, ['#['] = true, ['$'] = true,
    ['%'] = true, ['%='] = true, ['&'] = true, ['&&'] = true, ['&&='] = true, ['&='] = true,
    ['('] = true, [')'] = true, ['*'] = true, ['**'] = true, ['**='] = true, ['*='] = true,
    ['+'] = true, ['+='] = true, [','] = true, ['-'] = true, ['-='] = true, ['->'] = true,
    ['.'] = true, ['..'] = true, ['...'] = true, ['..='] = true, ['/'] = true, ['/='] = true,
    [':'] = true, ['::'] = true, [';'] = true, ['<'] = true, ['<<'] = true, ['<<='] = true,
    ['<='] = true, ['='] = true, ['=='] = true, ['>'] = true, ['>='] = true, ['>>'] = true,
    ['>>='] = true, ['?'] = true, ['??'] = true, ['@'] = true, ['@='] = true, ['['] = true,
    [']'] = true, ['^'] = true, ['^='] = true, ['{'] = true, ['|'] = true, ['|='] = true,
    ['|>'] = true, ['||'] = true, ['||='] = true, ['}'] = true, ['~'] = true,
  },
  -- The infix operators by precedence, loosest first.
  ranks = {
    ['|>'] = 1, ['??'] = 2, ['||'] = 3, ['&&'] = 4, ['|'] = 5, ['^'] = 6, ['&'] = 7,
    ['=='] = 8, ['!='] = 8, ['<'] = 9, ['>'] = 9, ['<='] = 9, ['>='] = 9, ['..'] = 10,
    ['..='] = 10, ['<<'] = 11, ['>>'] = 11, ['+'] = 12, ['-'] = 12, ['@'] = 13, ['*'] = 13,
    ['/'] = 13, ['%'] = 13, ['div'] = 13, ['**'] = 14, ['as'] = 15, ['as?'] = 15, ['.'] = 16,
  },
  -- The tokens that lead to a value or a body.
  before_value = {
    ['%='] = true, ['&&='] = true, ['&='] = true, ['**='] = true, ['*='] = true,
    ['+='] = true, ['-='] = true, ['->'] = true, ['/='] = true, [':'] = true, ['<<='] = true,
    ['='] = true, ['>>='] = true, ['@='] = true, ['^='] = true, ['do'] = true,
    ['else'] = true, ['in'] = true, ['then'] = true, ['yield'] = true, ['|='] = true,
    ['||='] = true,
  },
  -- The tokens that may begin a declaration.
  declaring = {
    ['#'] = true, ['#['] = true, ['$'] = true, ['@'] = true, ['capset'] = true,
    ['def'] = true, ['extend'] = true, ['extension'] = true, ['extern'] = true,
    ['impl'] = true, ['let'] = true, ['pub'] = true, ['trait'] = true, ['type'] = true,
    ['use'] = true,
  },
  -- The keywords that begin a clause of a signature.
  head_clauses = {
    ['if'] = true, ['post'] = true, ['pre'] = true, ['uses'] = true, ['where'] = true,
  },
}
