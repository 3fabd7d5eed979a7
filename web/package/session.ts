// What a client has told the server. It is kept outside the WebAssembly, so that a new instance can
// be told the same after a trap, which is how WebAssembly crashes.

import type { Message } from './message.js';

interface Position {
  line: number;
  character: number;
}

interface Params {
  textDocument: { uri: string; version?: number; text: string };
  contentChanges: { text: string; range?: { start: Position; end: Position } }[];
}

export class Session {
  private initialize?: Message;
  private settings?: Message;
  private readonly folderChanges: Message[] = [];
  private readonly documents = new Map<string, Params['textDocument']>();
  private readonly unanswered = new Set<Message['id']>();
  /** Whether the session was replayed, and the client has said nothing since. */
  private replayed = false;

  received(text: string): void {
    this.replayed = false;
    try {
      this.note(JSON.parse(text));
    } catch {
      // The server says what is wrong with it.
    }
  }

  sent(message: Message): void {
    if (!message.method) this.unanswered.delete(message.id);
  }

  /** The messages that bring a new server to this state. */
  replay(): Message[] {
    // A second trap with no message in between must come from a document, so those are dropped.
    if (this.replayed) this.documents.clear();
    this.replayed = true;
    const opened = [...this.documents.values()]
      .map(textDocument => ({ method: 'textDocument/didOpen', params: { textDocument } }));
    return [this.initialize, this.settings, ...this.folderChanges, ...opened].filter(message => message !== undefined);
  }

  /** The ids of the requests that will now get no answer from the server. */
  abandon(): Message['id'][] {
    const ids = [...this.unanswered];
    this.unanswered.clear();
    return ids;
  }

  private note(message: Message): void {
    const params = message.params as Params;
    if (message.method && message.id !== undefined) this.unanswered.add(message.id);
    if (message.method === 'initialize') {
      this.initialize ??= message;
    } else if (message.method === 'workspace/didChangeConfiguration') {
      this.settings = message;
    } else if (message.method === 'workspace/didChangeWorkspaceFolders') {
      this.folderChanges.push(message);
    } else if (!message.method && Array.isArray(message.result)) {
      // The only list that the server asks for is its two sections of the settings.
      const settings = { 'ori-ts-fmt': message.result[0], 'ori': message.result[1] };
      this.settings = { method: 'workspace/didChangeConfiguration', params: { settings } };
    } else if (message.method === 'textDocument/didOpen') {
      this.documents.set(params.textDocument.uri, params.textDocument);
    } else if (message.method === 'textDocument/didClose') {
      this.documents.delete(params.textDocument.uri);
    } else if (message.method === 'textDocument/didChange') {
      const document = this.documents.get(params.textDocument.uri);
      if (!document) return;
      document.version = params.textDocument.version;
      document.text = params.contentChanges.reduce(changed, document.text);
    }
  }
}

function changed(old: string, { range, text }: Params['contentChanges'][number]): string {
  return range ? old.slice(0, offset(old, range.start)) + text + old.slice(offset(old, range.end)) : text;
}

function offset(text: string, { line, character }: Position): number {
  const lineEnd = /\r\n|\r|\n/g;
  for (let passed = 0; passed < line; passed++) {
    if (!lineEnd.test(text)) return text.length;
  }
  return Math.min(lineEnd.lastIndex + character, lineEnd.exec(text)?.index ?? text.length);
}
