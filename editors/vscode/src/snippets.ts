// Suggests each snippet only where its construct can start.
//
// VS Code suggests a snippet that has a `prefix` everywhere, so that Enter after `prices.sum` would
// insert a sum type. Ours have a `word` in its place, which VS Code ignores. It still lists them
// under Insert Snippet.

import * as vscode from 'vscode';
import snippets from '../snippets.json';

/** What the line must hold before a snippet's word. */
const PLACES: Partial<Record<string, RegExp>> = {
  fn: /^\s*(pub )?$/,
  match: /(^\s*|(=|->) )$/,
};
const START_OF_DECLARATION = /^(pub )?$/;

export const snippetProvider: vscode.CompletionItemProvider = {
  provideCompletionItems(document, position) {
    const beforeWord = document.lineAt(position).text.slice(0, position.character).replace(/\w*$/, '');
    return Object.entries(snippets)
      .filter(([, { word }]) => (PLACES[word] ?? START_OF_DECLARATION).test(beforeWord))
      .map(([description, { word, body }]) => ({
        label: { label: word, description },
        kind: vscode.CompletionItemKind.Snippet,
        insertText: new vscode.SnippetString(body.join('\n')),
        // A name or keyword that matches as well comes first.
        sortText: `~${word}`,
      }));
  },
};
