// Writes each editor's queries from those in queries/, and the word lists of Neovim and Emacs from
// the grammar. Run it after changing a query or the grammar.
// Where an editor's rules differ, it has a query of its own, which is not listed here.
// @ts-check

const fs = require('node:fs');
const path = require('node:path');
const WORD_LISTS = require('./words.js');

/**
 * One query file of one editor. A capture that is renamed to '' is dropped.
 *
 * @typedef {object} Target
 * @property {Record<string, string>} [rename] By whole capture name.
 * @property {(query: string) => string} [edit] Runs before the renaming.
 */

/**
 * @param {RegExp} unwanted
 * @returns {(query: string) => string} Drops each top-level pattern that `unwanted` matches.
 */
const without = unwanted => query =>
  query.split(/^(?=[([;"a-z])/m).filter(pattern => !unwanted.test(pattern)).join('');

/** Drops the captures of `locals.scm` that only the language server reads. */
const WITHOUT_SERVER_CAPTURES = {
  'definition.generic': '',
  'definition.if_bound': '',
  'definition.pattern': '',
  'definition.value': '',
  'reference.module': '',
  'reference.original': '',
};

/** @type {Record<string, Record<string, Target>>} */
const EDITORS = {
  'neovim/queries/ori': {
    folds: {},
    highlights: { rename: { property: 'variable.member' } },
    indents: {},
    // Neovim 0.7 knows the language by the shorter key.
    injections: { edit: query => query.replace('(#set!', '(#set! language "ori")\n  (#set!') },
    locals: {
      edit: query => without(/^\(parameter .* rhs:|^; `@ref/)(query)
        .replace(/\(#set! local\.hoisted "\w+"\)/g, '(#set! local.definition.scope "global")'),
      rename: WITHOUT_SERVER_CAPTURES,
    },
    textobjects: {},
  },
  'helix/queries/ori': {
    highlights: {
      rename: {
        'boolean': 'constant.builtin.boolean',
        'character': 'constant.character',
        'comment.documentation': 'comment.line.documentation',
        'function.call': 'function',
        'keyword.conditional': 'keyword.control.conditional',
        'keyword.import': 'keyword.control.import',
        'keyword.modifier': 'keyword.storage.modifier',
        'keyword.repeat': 'keyword.control.repeat',
        'module': 'namespace',
        'number': 'constant.numeric.integer',
        'number.float': 'constant.numeric.float',
        'property': 'variable.other.member',
        'string.escape': 'constant.character.escape',
      },
    },
    injections: {},
    // Helix takes a definition's highlight from the end of its capture's name, and needs one.
    locals: {
      // So it is given only variables.
      edit: query => without(/\.hoisted|^; (Names of|`@ref)|^\((type|const)_parameter|^\(parameter .* rhs:/)(query)
        .replace('[(identifier) (self)] @local.definition', '(identifier) @local.definition')
        .replace(/^\(.*parameter.*\n?.*/gm, pattern => pattern.replaceAll('@local.definition', '$&.variable.parameter')),
      rename: { 'local.definition': 'local.definition.variable', ...WITHOUT_SERVER_CAPTURES },
    },
    tags: { edit: query => without(/\]\+ @doc/)(query).replaceAll(/\[\(comment\).* @doc\n +\. /g, '') },
  },
  'zed/languages/ori': {
    brackets: {},
    highlights: {
      rename: {
        'character': 'string',
        'comment.documentation': 'comment.doc',
        'function.builtin': 'function',
        'function.call': 'function',
        'function.method': 'function',
        'keyword.conditional': 'keyword',
        'keyword.import': 'keyword',
        'keyword.modifier': 'keyword',
        'keyword.operator': 'keyword',
        'keyword.repeat': 'keyword',
        'module': 'type',
        'number.float': 'number',
        'variable.builtin': 'variable.special',
      },
    },
    indents: {
      // Zed can start an indent at the name, and so leave out the attributes.
      edit: query => without(/@indent\.(branch|auto)|^; A template/)(query).replaceAll('!attributes', 'name: (_) @start'),
      rename: { 'indent.begin': 'indent', 'indent.end': 'end' },
    },
    injections: {},
    textobjects: {
      edit: query => without(/@(call|conditional|loop|parameter|test)\.|^; The first/)(query)
        .replace('] @comment.inner @comment.outer', ']+ @comment.outer')
        .replaceAll('.outer', '.around')
        .replaceAll('.inner', '.inside'),
    },
  },
};

for (const [directory, targets] of Object.entries(EDITORS)) {
  for (const [name, { rename = {}, edit }] of Object.entries(targets)) {
    const source = fs.readFileSync(path.join(__dirname, '../queries', `${name}.scm`), 'utf8');
    const query = (edit ? edit(source) : source).replace(/ @([a-z][\w.]*)/g, (capture, old) =>
      Object.hasOwn(rename, old) ? rename[old] && ` @${rename[old]}` : capture);
    const header = `; Generated from queries/${name}.scm by editors/generate.js.\n\n`;
    fs.writeFileSync(path.join(__dirname, directory, `${name}.scm`), `${header}${query.trim()}\n`);
  }
}

const WORDS_HEADER = 'Generated from the grammar by editors/generate.js.';
const FILL_WIDTH = 90;

/**
 * @param {string[]} entries
 * @returns {string} The entries on as few lines as they fit, each line after the first with a margin.
 */
function filled(entries) {
  const lines = [entries[0]];
  for (const entry of entries.slice(1)) {
    const longer = `${lines.at(-1)} ${entry}`;
    if (longer.length > FILL_WIDTH) lines.push(entry);
    else lines[lines.length - 1] = longer;
  }
  return lines.join('\n    ');
}

// In Lua a list is a table that gives `true` for each word, or for a ranked word its rank.
const luaLists = WORD_LISTS.map(({ name, about, words }) => {
  const entries = words.flatMap((word, index) =>
    Array.isArray(word) ? word.map(ranked => `['${ranked}'] = ${index + 1},`) : `['${word}'] = true,`);
  return `  -- ${about}\n  ${name} = {\n    ${filled(entries)}\n  },\n`;
});
fs.writeFileSync(path.join(__dirname, 'neovim/lua/ori/words.lua'), `-- ${WORDS_HEADER}\n\nreturn {\n${luaLists.join('')}}\n`);

const lispLists = WORD_LISTS.map(({ name, about, words }) => {
  const entries = words.map(word => Array.isArray(word) ? `("${word.join('" "')}")` : `"${word}"`);
  return `(defconst ori-ts--${name.replace('_', '-')}\n  '(${filled(entries)})\n  "${about}")\n\n`;
});
fs.writeFileSync(path.join(__dirname, 'emacs/ori-ts-words.el'), `\
;;; ori-ts-words.el --- The keywords and operators of Ori  -*- lexical-binding: t; -*-

;;; Commentary:

;; ${WORDS_HEADER}

;;; Code:

${lispLists.join('')}(provide 'ori-ts-words)

;;; ori-ts-words.el ends here
`);
