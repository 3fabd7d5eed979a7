// Reads from the grammar the operators and keywords that the editors' own code needs.
// @ts-check

/**
 * A rule of src/grammar.json.
 *
 * @typedef {object} Rule
 * @property {string} type
 * @property {string} [name] Of a symbol or a field.
 * @property {string | number} [value] The text of a token or an alias, or a precedence.
 * @property {boolean} [named]
 * @property {Rule} [content]
 * @property {Rule[]} [members]
 */

/** @type {Record<string, Rule>} */
const RULES = require('../src/grammar.json').rules;

const TOKENS = require('../src/node-types.json').filter(node => !node.named).map(node => node.type);

/**
 * @param {Rule} rule
 * @returns {Rule[]} The rules that are written directly inside it.
 */
const partsOf = rule => rule.members ?? (rule.content ? [rule.content] : []);

/**
 * @param {Rule} rule
 * @returns {Rule[]} It and every rule that is written inside it.
 */
const within = rule => [rule, ...partsOf(rule).flatMap(within)];

/**
 * @param {Rule} rule
 * @returns {boolean}
 */
function mayBeEmpty(rule) {
  if (rule.type === 'BLANK' || rule.type === 'REPEAT') return true;
  const parts = partsOf(rule);
  return rule.type === 'SEQ' ? parts.every(mayBeEmpty) : parts.some(mayBeEmpty);
}

/**
 * @param {Rule} rule It must not be left-recursive.
 * @returns {string[]} The keywords and symbols that it may begin with.
 */
function firstTokens(rule) {
  if (rule.type === 'STRING' || (rule.type === 'ALIAS' && !rule.named)) return [String(rule.value)];
  if (rule.type === 'SYMBOL') return rule.name && rule.name in RULES ? firstTokens(RULES[rule.name]) : [];
  const parts = partsOf(rule);
  const required = rule.type === 'SEQ' ? parts.findIndex(part => !mayBeEmpty(part)) : -1;
  return (required < 0 ? parts : parts.slice(0, required + 1)).flatMap(firstTokens);
}

/**
 * @param {string[]} names
 * @returns {string[]} The keywords and symbols that the rules of these names may begin with.
 */
const starting = (...names) => names.flatMap(name => firstTokens(RULES[name]));

/**
 * @param {Rule} rule
 * @returns {string[]} The tokens of its `operator` field.
 */
const operatorsOf = rule =>
  within(rule).filter(part => part.type === 'FIELD' && part.name === 'operator').flatMap(firstTokens);

/** @returns {string[][]} The infix operators by precedence, loosest first. */
function ranks() {
  /** @type {[Rule, string[]][]} */
  const infixes = [[RULES.pipe_expression, ['|>']], [partsOf(RULES.method_call)[0], ['.']]];
  for (const rule of [...partsOf(RULES.binary_expression), RULES.range_expression, RULES.cast_expression]) {
    infixes.push([rule, operatorsOf(rule)]);
  }
  // `|` is also the bar before a contract's message. It keeps the later of its two precedences.
  const precedences = new Map(infixes.flatMap(([rule, operators]) =>
    operators.map(operator => [operator, Number(rule.value)])));
  return [...new Set(precedences.values())]
    .sort((a, b) => a - b)
    .map(level => [...precedences.keys()].filter(operator => precedences.get(operator) === level));
}

/**
 * @param {string[]} fields
 * @returns {string[]} The tokens that stand directly before an expression in one of these fields.
 */
function before(...fields) {
  /** @type {(rule: Rule) => boolean} */
  const isWanted = rule => rule.type === 'FIELD' && fields.includes(rule.name ?? '')
    && within(rule).some(part => part.name === '_expression');
  const sequences = Object.values(RULES).flatMap(within).filter(rule => rule.type === 'SEQ').map(partsOf);
  return sequences
    .flatMap(parts => parts.filter((_, index) => index + 1 < parts.length && isWanted(parts[index + 1])))
    .filter(part => part.type !== 'SYMBOL' && !mayBeEmpty(part))
    .flatMap(firstTokens);
}

/**
 * @param {string[]} words
 * @returns {string[]}
 */
const sorted = words => [...new Set(words)].sort();

/** @type {(token: string) => boolean} */
const isKeyword = token => /^[a-z]+\??$/.test(token);

/**
 * Each list, with the sentence that explains it in the generated files.
 *
 * @type {{ name: string, about: string, words: string[] | string[][] }[]}
 */
module.exports = [
  { name: 'keywords', about: 'Every keyword.', words: sorted(TOKENS.filter(isKeyword)) },
  { name: 'symbols', about: 'Every token that is made of punctuation.', words: sorted(TOKENS.filter(token => /^[^\w"'`]+$/.test(token))) },
  { name: 'ranks', about: 'The infix operators by precedence, loosest first.', words: ranks() },
  {
    name: 'before_value',
    about: 'The tokens that lead to a value or a body.',
    words: sorted(before('body', 'consequence', 'iterable', 'otherwise', 'rhs', 'value')).filter(token => token !== '{'),
  },
  { name: 'declaring', about: 'The tokens that may begin a declaration.', words: sorted(starting('_declaration')) },
  {
    name: 'head_clauses',
    about: 'The keywords that begin a clause of a signature.',
    words: sorted(starting('contract', 'guard', 'uses_clause', 'where_clause')),
  },
];
