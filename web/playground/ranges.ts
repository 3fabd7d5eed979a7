// Converts between the protocol's places, which count from 0, and Monaco's, which count from 1.

import * as monaco from 'monaco-editor/esm/vs/editor/edcore.main.js';
import type * as lsp from 'vscode-languageserver-protocol';

export const toPosition = ({ lineNumber, column }: monaco.IPosition): lsp.Position =>
  ({ line: lineNumber - 1, character: column - 1 });

export const fromRange = ({ start, end }: lsp.Range): monaco.Range =>
  new monaco.Range(start.line + 1, start.character + 1, end.line + 1, end.character + 1);

export const fromEdit = ({ range, newText }: lsp.TextEdit): monaco.languages.TextEdit =>
  ({ range: fromRange(range), text: newText });
