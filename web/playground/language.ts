// Ori's brackets and comments for Monaco, and its colours in light and dark.

import * as monaco from 'monaco-editor/esm/vs/editor/edcore.main.js';

/** By token type: light, then dark. */
const COLOURS: Record<string, [string, string]> = {
  'comment': ['667085', '8b94a5'],
  'constant': ['a34a00', 'e59b6b'],
  'decorator': ['866000', 'd8b36a'],
  'enumMember': ['0b7285', '62c0c8'],
  'function': ['2457c5', '6fb1f2'],
  'keyword': ['8a32b8', 'c58ce6'],
  'label': ['866000', 'd8b36a'],
  'method': ['2457c5', '6fb1f2'],
  'namespace': ['0b7285', '62c0c8'],
  'number': ['a34a00', 'e59b6b'],
  'operator': ['4b5565', 'a9b6cc'],
  'parameter': ['7a4a35', 'e3b9a8'],
  'property': ['b02f45', 'e58a94'],
  'string': ['2b7331', '9cc77c'],
  'string.escape': ['0b7285', '62c0c8'],
  'type': ['866000', 'e6c47e'],
  'variable': ['1f2430', 'd5dae3'],
  'variable.readonly': ['a34a00', 'e59b6b'],
};

export function registerOri(): void {
  monaco.languages.register({ id: 'ori' });
  const brackets: [string, string][] = [['(', ')'], ['[', ']'], ['{', '}']];
  monaco.languages.setLanguageConfiguration('ori', {
    comments: { lineComment: '//' },
    brackets,
    colorizedBracketPairs: [],
    autoClosingPairs: [...brackets, ['"', '"'], ['`', '`']]
      .map(([open, close]) => ({ open, close, notIn: ['string', 'comment'] })),
  });
  // The server's tokens do the rest. This keeps brackets in literals from pairing, and colours
  // what the protocol has no type for.
  monaco.languages.setMonarchTokensProvider('ori', {
    tokenizer: {
      root: [
        [/\/\/.*/, 'comment'],
        [/b?'(\\.[^']*|[^'\\])'/, 'string'],
        // A character that is still being typed, as the `(` of `'('`, must not be given a closer.
        [/'\\?/, 'string'],
        [/"/, 'string', '@string'],
        [/`/, 'string', '@template'],
        [/(true|false|self)\b/, 'constant'],
        [/@\w+/, 'function'],
        [/\w+/, ''],
      ],
      string: [[/^/, '', '@pop'], [/\\./, 'string.escape'], [/"/, 'string', '@pop'], [/[^"\\]+/, 'string']],
      template: [[/\\.|\{\{|\}\}/, 'string.escape'], [/`/, 'string', '@pop'], [/./, 'string']],
    },
  });

  for (const [shade, [name, base, paper, ruler]] of ([
    ['light', 'vs', '#ffffff', '#c3cbe0'],
    ['dark', 'vs-dark', '#1e222a', '#434b5c'],
  ] as const).entries()) {
    monaco.editor.defineTheme(name, {
      base,
      inherit: true,
      rules: Object.entries(COLOURS).map(([token, shades]) => ({ token, foreground: shades[shade] })),
      colors: { 'editor.background': paper, 'editorRuler.foreground': ruler },
    });
  }
}
