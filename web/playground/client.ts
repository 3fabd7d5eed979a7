// The connection to the language server in the worker: its documents, settings and diagnostics.

import * as monaco from 'monaco-editor/esm/vs/editor/edcore.main.js';
import type { FormatOptions, Message } from 'ori-ts-fmt';
import type * as lsp from 'vscode-languageserver-protocol';
import type { FromWorker, ToWorker } from './protocol';
import { fromRange, toPosition } from './ranges';

const CAPABILITIES: lsp.ClientCapabilities = {
  textDocument: {
    hover: { contentFormat: ['markdown'] },
    rename: { prepareSupport: true },
    signatureHelp: {
      signatureInformation: {
        activeParameterSupport: true,
        documentationFormat: ['markdown'],
        parameterInformation: { labelOffsetSupport: true },
      },
    },
  },
};

export class Client {
  /** What the server can do, once it has started. */
  readonly capabilities: Promise<lsp.ServerCapabilities>;
  private lastId = 0;
  private readonly waiting = new Map<Message['id'], (response: Message) => void>();

  constructor(private readonly worker: Worker) {
    worker.addEventListener('message', ({ data }: MessageEvent<FromWorker>) => {
      if ('lsp' in data) this.receive(data.lsp);
    });
    this.capabilities = this.request<lsp.InitializeResult>('initialize', { capabilities: CAPABILITIES })
      .then(result => result.capabilities);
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

  /** Sends the request `textDocument/METHOD` about `model`. It rejects with the server's reason. */
  ask<T>(method: string, model: monaco.editor.ITextModel, params = {}): Promise<T | null> {
    return this.request(`textDocument/${method}`, { ...params, textDocument: { uri: model.uri.toString() } });
  }

  /** As `ask`, about one position in `model`. */
  askAt<T>(method: string, model: monaco.editor.ITextModel, position: monaco.IPosition, params = {}): Promise<T | null> {
    return this.ask(method, model, { ...params, position: toPosition(position) });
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
      showDiagnostics(message.params as lsp.PublishDiagnosticsParams);
    } else if (!message.method) {
      this.waiting.get(message.id)?.(message);
      this.waiting.delete(message.id);
    }
  }
}

function showDiagnostics({ uri, version, diagnostics }: lsp.PublishDiagnosticsParams): void {
  const model = monaco.editor.getModel(monaco.Uri.parse(uri));
  if (!model || model.getVersionId() !== version) return;
  monaco.editor.setModelMarkers(model, 'ori-ts-fmt', diagnostics.map(({ range, severity, message }) => ({
    ...fromRange(range),
    // The playground has a checkbox in place of a project file.
    message: message.replace('put `compat = true` in .orifmt.toml', 'tick the --compat box above'),
    severity: severity === 1 ? monaco.MarkerSeverity.Error : monaco.MarkerSeverity.Warning,
  })));
}
