import { Engine, type Files } from './engine.js';
import type { Message } from './message.js';
import { Session } from './session.js';

export interface ServerOptions {
  /** The project's files. Without them the server knows only the open documents. */
  files?: Files;
  /** As `--compat` and `--no-compat`: it wins over the project file and the editor. */
  compat?: boolean;
}

const INTERNAL_ERROR = -32603;

/** The language server for one client: messages in, messages out. */
export class LanguageServer {
  private engine: Engine;
  private readonly session = new Session();

  constructor(private readonly options: ServerOptions = {}) {
    this.engine = this.start();
  }

  /** Takes one message, does all the work there is, and returns the messages to send. */
  handle(message: Message | string): Message[] {
    this.receive(message);
    const replies = [];
    for (let step; (step = this.step()); ) replies.push(...step);
    return replies;
  }

  /**
   * Takes one message without working on it. If all that have arrived are received before each
   * `step`, changes are diagnosed together and cancelled requests cost nothing.
   */
  receive(message: Message | string): void {
    const text = typeof message === 'string' ? message : JSON.stringify(message);
    this.session.received(text);
    this.send(text);
  }

  /** Does one short piece of work, and returns the messages to send. `null` if there is none. */
  step(): Message[] | null {
    try {
      const texts = this.engine.answer<string[] | null>(this.engine.exports.server_step());
      if (!texts) return null;
      const replies = texts.map(text => JSON.parse(text) as Message);
      replies.forEach(reply => this.session.sent(reply));
      return replies;
    } catch (cause) {
      return this.recover(`ori-ts-fmt: the server was restarted after a bug: ${cause}`);
    }
  }

  private start(): Engine {
    const engine = new Engine(this.options.files);
    engine.exports.server_start(Number(this.options.compat ?? -1));
    return engine;
  }

  private send(text: string): void {
    this.engine.write(text);
    this.engine.exports.server_receive();
  }

  /** Starts a new instance and tells it what the old one knew. The unanswered requests fail. */
  private recover(message: string): Message[] {
    this.engine = this.start();
    const replay = this.session.replay();
    replay.forEach(known => this.send(JSON.stringify(known)));
    // One step takes one message. That stops short of diagnosing, which may be what crashed.
    replay.forEach(() => this.engine.exports.server_step());
    const error = { code: INTERNAL_ERROR, message };
    return [
      ...this.session.abandon().map(id => ({ jsonrpc: '2.0', id, error })),
      { jsonrpc: '2.0', method: 'window/showMessage', params: { type: 1, message } },
    ];
  }
}
