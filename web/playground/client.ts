// A small language client between Monaco and the server in the worker.

import * as monaco from 'monaco-editor/esm/vs/editor/edcore.main.js';
import type { FormatOptions, Message } from 'ori-ts-fmt';
import type { FromWorker, ToWorker } from './protocol';

interface Position {
  line: number;
  character: number;
}

interface Range {
  start: Position;
  end: Position;
}

interface Published {
  uri: string;
  version?: number;
  diagnostics: { range: Range; severity: number; message: string }[];
}

interface Selection {
  range: Range;
  parent?: Selection;
}

/** Monaco numbers them otherwise than the protocol. */
const ITEM_KINDS: Partial<Record<number, keyof typeof monaco.languages.CompletionItemKind>> = {
  3: 'Function', 4: 'Constructor', 7: 'Class', 9: 'Module', 14: 'Keyword', 18: 'Reference',
};

const position = (lineNumber: number, column: number): Position => ({ line: lineNumber - 1, character: column - 1 });

const toMonaco = ({ start, end }: Range): monaco.Range =>
  new monaco.Range(start.line + 1, start.character + 1, end.line + 1, end.character + 1);

export class Client {
  private lastId = 0;
  private readonly waiting = new Map<Message['id'], (response: Message) => void>();

  constructor(private readonly worker: Worker) {
    worker.addEventListener('message', ({ data }: MessageEvent<FromWorker>) => {
      if ('lsp' in data) this.receive(data.lsp);
    });
    const capabilities = { textDocument: { hover: { contentFormat: ['markdown'] } } };
    type Result = { capabilities: { semanticTokensProvider: { legend: monaco.languages.SemanticTokensLegend } } };
    void this.request<Result>('initialize', { capabilities })
      .then(result => this.provide(result.capabilities.semanticTokensProvider.legend));
    this.send({ method: 'initialized', params: {} });
  }

  configure(settings: FormatOptions): void {
    this.send({ method: 'workspace/didChangeConfiguration', params: { settings } });
  }

  /** Keeps the server's copy of `model` current. */
  open(model: monaco.editor.ITextModel): void {
    const document = () => ({ uri: model.uri.toString(), version: model.getVersionId() });
    this.send({ method: 'textDocument/didOpen', params: { textDocument: { ...document(), text: model.getValue() } } });
    // The server finds what has changed, and the whole text is right after a change of line ends too.
    model.onDidChangeContent(() => this.send({
      method: 'textDocument/didChange',
      params: { textDocument: document(), contentChanges: [{ text: model.getValue() }] },
    }));
  }

  /** `undefined` if the text has a syntax error. */
  async formattingEdits(model: monaco.editor.ITextModel): Promise<monaco.languages.TextEdit[] | undefined> {
    const edits = await this.ask<{ range: Range; newText: string }[] | null>('formatting', model);
    return edits?.map(({ range, newText }) => ({ range: toMonaco(range), text: newText }));
  }

  private provide(legend: monaco.languages.SemanticTokensLegend): void {
    monaco.languages.registerDocumentFormattingEditProvider('ori', {
      provideDocumentFormattingEdits: model => this.formattingEdits(model),
    });
    monaco.languages.registerHoverProvider('ori', {
      provideHover: async (model, { lineNumber, column }) => {
        type Hover = { contents: { value: string }; range: Range } | null;
        const hover = await this.ask<Hover>('hover', model, { position: position(lineNumber, column) });
        // A comment from a shared link stays text: no image, link or HTML. Code is coloured.
        const parts = hover?.contents.value.split(/^(```ori\n[^]*?\n```)$/m) ?? [];
        const value = parts.map((part, at) => (at % 2 ? part : part.replace(/[\\[\]<>:@.]/g, '\\$&'))).join('');
        return hover && { contents: [{ value }], range: toMonaco(hover.range) };
      },
    });
    this.provideNavigation();
    monaco.languages.registerDocumentSemanticTokensProvider('ori', {
      getLegend: () => legend,
      releaseDocumentSemanticTokens: () => undefined,
      // It fails if the text has changed or is past a limit. Monaco asks again after a change.
      provideDocumentSemanticTokens: model => this.ask<{ data: number[] }>('semanticTokens/full', model)
        .then(({ data }) => ({ data: Uint32Array.from(data) }), () => null),
    });
  }

  private provideNavigation(): void {
    const { languages } = monaco;
    // There is one file here, so every place is in it.
    const places = (method: string) => async (model: monaco.editor.ITextModel, at: monaco.Position) => {
      const found = await this.ask<{ range: Range }[] | null>(method, model, { position: position(at.lineNumber, at.column) });
      return found?.map(({ range }) => ({ uri: model.uri, range: toMonaco(range) }));
    };
    languages.registerDefinitionProvider('ori', { provideDefinition: places('definition') });
    languages.registerReferenceProvider('ori', { provideReferences: places('references') });
    languages.registerDocumentHighlightProvider('ori', { provideDocumentHighlights: places('documentHighlight') });
    languages.registerCompletionItemProvider('ori', {
      provideCompletionItems: async (model, at) => {
        const { startColumn } = model.getWordUntilPosition(at);
        const range = new monaco.Range(at.lineNumber, startColumn, at.lineNumber, at.column);
        type Item = { label: string; kind: number; insertText?: string };
        const items = await this.ask<Item[]>('completion', model, { position: position(at.lineNumber, at.column) });
        const suggestions = items.map(({ label, kind, insertText = label }) =>
          ({ label, insertText, range, kind: languages.CompletionItemKind[ITEM_KINDS[kind] ?? 'Variable'] }));
        return { suggestions };
      },
    });
    languages.registerSelectionRangeProvider('ori', {
      provideSelectionRanges: async (model, cursors) => {
        const positions = cursors.map(at => position(at.lineNumber, at.column));
        const outwards = (it?: Selection): monaco.languages.SelectionRange[] =>
          (it ? [{ range: toMonaco(it.range) }, ...outwards(it.parent)] : []);
        return (await this.ask<Selection[]>('selectionRange', model, { positions })).map(outwards);
      },
    });
  }

  private ask<T>(method: string, model: monaco.editor.ITextModel, params = {}): Promise<T> {
    return this.request(`textDocument/${method}`, { ...params, textDocument: { uri: model.uri.toString() } });
  }

  private request<T>(method: string, params: object): Promise<T> {
    const id = ++this.lastId;
    this.send({ id, method, params });
    return new Promise((resolve, reject) => {
      this.waiting.set(id, ({ result, error }) => (error ? reject(new Error(error.message)) : resolve(result as T)));
    });
  }

  private send(message: Message): void {
    this.worker.postMessage({ lsp: { jsonrpc: '2.0', ...message } } satisfies ToWorker);
  }

  private receive(message: Message): void {
    if (message.method === 'textDocument/publishDiagnostics') {
      mark(message.params as Published);
    } else if (!message.method) {
      this.waiting.get(message.id)?.(message);
      this.waiting.delete(message.id);
    }
  }
}

function mark({ uri, version, diagnostics }: Published): void {
  const model = monaco.editor.getModel(monaco.Uri.parse(uri));
  if (!model || model.getVersionId() !== version) return;
  monaco.editor.setModelMarkers(model, 'ori-ts-fmt', diagnostics.map(({ range, severity, message }) => ({
    ...toMonaco(range),
    message,
    severity: severity === 1 ? monaco.MarkerSeverity.Error : monaco.MarkerSeverity.Warning,
  })));
}
