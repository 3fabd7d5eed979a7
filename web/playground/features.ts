// Connects each of Monaco's language features to its request to the server.

import * as monaco from 'monaco-editor/esm/vs/editor/edcore.main.js';
import type * as lsp from 'vscode-languageserver-protocol';
import type { Client } from './client';
import { harmless } from './markdown';
import { say } from './page';
import { fromEdit, fromRange, toPosition } from './ranges';

const { languages } = monaco;
type Model = monaco.editor.ITextModel;

/** The protocol requires these in a request to format. The server has one style, and ignores them. */
const FORMATTING_OPTIONS: lsp.FormattingOptions = { tabSize: 4, insertSpaces: true };

/** Monaco's names for the protocol's kinds of completion, which it numbers differently. */
const ITEM_KINDS: Partial<Record<number, keyof typeof languages.CompletionItemKind>> = {
  2: 'Method', 3: 'Function', 4: 'Constructor', 5: 'Field', 6: 'Variable', 7: 'Class', 8: 'Interface', 9: 'Module',
  10: 'Property', 13: 'Enum', 14: 'Keyword', 18: 'Reference', 20: 'EnumMember', 21: 'Constant', 22: 'Struct',
  25: 'TypeParameter',
};

export async function provideFeatures(client: Client): Promise<void> {
  const capabilities = await client.capabilities;
  provideColours(client, capabilities);
  provideFormatting(client, capabilities);
  provideHover(client);
  provideCompletion(client, capabilities);
  provideSignatureHelp(client, capabilities);
  provideRename(client);
  provideNavigation(client);
}

/** Resolves to `undefined` if the text has a syntax error. */
export async function formattingEdits(client: Client, model: Model): Promise<monaco.languages.TextEdit[] | undefined> {
  return (await client.ask<lsp.TextEdit[]>('formatting', model, { options: FORMATTING_OPTIONS }))?.map(fromEdit);
}

function provideColours(client: Client, { semanticTokensProvider }: lsp.ServerCapabilities): void {
  if (!semanticTokensProvider) return;
  languages.registerDocumentSemanticTokensProvider('ori', {
    getLegend: () => semanticTokensProvider.legend,
    releaseDocumentSemanticTokens: () => undefined,
    provideDocumentSemanticTokens: async model => {
      // The request fails if the text has changed or is past a limit. Monaco asks again after a change.
      const tokens = await client.ask<lsp.SemanticTokens>('semanticTokens/full', model).catch(() => null);
      return tokens && { data: Uint32Array.from(tokens.data) };
    },
  });
}

function provideFormatting(client: Client, { documentOnTypeFormattingProvider: onType }: lsp.ServerCapabilities): void {
  languages.registerDocumentFormattingEditProvider('ori', {
    provideDocumentFormattingEdits: model => formattingEdits(client, model),
  });
  if (!onType) return;
  languages.registerOnTypeFormattingEditProvider('ori', {
    autoFormatTriggerCharacters: [onType.firstTriggerCharacter, ...onType.moreTriggerCharacter ?? []],
    provideOnTypeFormattingEdits: async (model, position, ch) =>
      (await client.askAt<lsp.TextEdit[]>('onTypeFormatting', model, position, { ch, options: FORMATTING_OPTIONS }))?.map(fromEdit),
  });
}

function provideHover(client: Client): void {
  languages.registerHoverProvider('ori', {
    provideHover: async (model, position) => {
      const hover = await client.askAt<lsp.Hover & { contents: lsp.MarkupContent }>('hover', model, position);
      return hover && { contents: [harmless(hover.contents.value)], range: hover.range && fromRange(hover.range) };
    },
  });
}

function provideCompletion(client: Client, { completionProvider }: lsp.ServerCapabilities): void {
  languages.registerCompletionItemProvider('ori', {
    triggerCharacters: completionProvider?.triggerCharacters,
    provideCompletionItems: async (model, position, { triggerKind, triggerCharacter }) => {
      const { startColumn } = model.getWordUntilPosition(position);
      const range = new monaco.Range(position.lineNumber, startColumn, position.lineNumber, position.column);
      // Monaco numbers the kinds of trigger from 0, and the protocol from 1.
      const context = { triggerKind: triggerKind + 1, triggerCharacter };
      const items = await client.askAt<lsp.CompletionItem[]>('completion', model, position, { context }) ?? [];
      const suggestions = items.map(({ label, kind = 0, insertText = label, detail, filterText, sortText }) => ({
        label, insertText, detail, filterText, sortText, range,
        kind: languages.CompletionItemKind[ITEM_KINDS[kind] ?? 'Text'],
      }));
      return { suggestions };
    },
  });
}

function provideSignatureHelp(client: Client, { signatureHelpProvider }: lsp.ServerCapabilities): void {
  languages.registerSignatureHelpProvider('ori', {
    signatureHelpTriggerCharacters: signatureHelpProvider?.triggerCharacters,
    signatureHelpRetriggerCharacters: signatureHelpProvider?.retriggerCharacters,
    provideSignatureHelp: async (model, position) => {
      const help = await client.askAt<lsp.SignatureHelp>('signatureHelp', model, position);
      if (!help) return null;
      const signatures = help.signatures.map(signature => ({
        ...withHarmlessDocumentation(signature),
        parameters: signature.parameters?.map(withHarmlessDocumentation) ?? [],
      }));
      const value = { signatures, activeSignature: help.activeSignature ?? 0, activeParameter: help.activeParameter ?? -1 };
      return { value, dispose: () => undefined };
    },
  });
}

function withHarmlessDocumentation<T extends { documentation?: string | lsp.MarkupContent }>(described: T) {
  const { documentation } = described;
  return { ...described, documentation: typeof documentation === 'object' ? harmless(documentation.value) : documentation };
}

function provideRename(client: Client): void {
  languages.registerRenameProvider('ori', {
    resolveRenameLocation: async (model, position) => {
      // Monaco shows the reason at the cursor, and does not use the range and the text.
      const refused = (rejectReason: string) => ({ rejectReason, range: monaco.Range.fromPositions(position), text: '' });
      try {
        const prepared = await client.askAt<lsp.Range | { range: lsp.Range }>('prepareRename', model, position);
        if (!prepared) return refused('there is no name here to rename');
        const range = fromRange('range' in prepared ? prepared.range : prepared);
        return { range, text: model.getValueInRange(range) };
      } catch (refusal) {
        return refused((refusal as Error).message);
      }
    },
    provideRenameEdits: async (model, position, newName) => {
      const versionId = model.getVersionId();
      try {
        const renamed = await client.askAt<lsp.WorkspaceEdit>('rename', model, position, { newName });
        const edits = Object.values(renamed?.changes ?? {}).flat();
        return { edits: edits.map(edit => ({ resource: model.uri, textEdit: fromEdit(edit), versionId })) };
      } catch (refusal) {
        // Monaco would write this reason only to the console.
        say(`Nothing was renamed: ${(refusal as Error).message}.`, 'error');
        return { edits: [] };
      }
    },
  });
}

function provideNavigation(client: Client): void {
  // The playground has no other files, so every place is in the model that was asked about.
  const places = (method: string, params = {}) => async (model: Model, position: monaco.Position) => {
    const found = await client.askAt<{ range: lsp.Range }[]>(method, model, position, params);
    return found?.map(({ range }) => ({ uri: model.uri, range: fromRange(range) }));
  };
  languages.registerDefinitionProvider('ori', { provideDefinition: places('definition') });
  languages.registerReferenceProvider('ori', {
    provideReferences: (model, position, context) => places('references', { context })(model, position),
  });
  languages.registerDocumentHighlightProvider('ori', { provideDocumentHighlights: places('documentHighlight') });

  const outwards = (selection?: lsp.SelectionRange): monaco.languages.SelectionRange[] =>
    (selection ? [{ range: fromRange(selection.range) }, ...outwards(selection.parent)] : []);
  languages.registerSelectionRangeProvider('ori', {
    provideSelectionRanges: async (model, cursors) =>
      (await client.ask<lsp.SelectionRange[]>('selectionRange', model, { positions: cursors.map(toPosition) }))?.map(outwards),
  });
}
