// One call into the WebAssembly, with its error.

import { Engine, type Exports } from './engine.js';

/** Both count from 1. The column counts characters. */
export interface Position {
  line: number;
  column: number;
}

/** The source is not valid Ori, or is past a limit. An error about all of it is at 1:1. */
export class OriError extends Error implements Position {
  override readonly name = 'OriError';

  constructor(message: string, readonly line: number, readonly column: number, options?: ErrorOptions) {
    super(message, options);
  }
}

/** An instance never gives memory back, so one that has grown past this is not kept. */
const LARGEST_KEPT = 256 << 20;

let idle: Engine | undefined;

export function call<T>(source: string, operation: (exports: Exports) => number): T {
  requireText(source);
  const engine = idle ?? new Engine();
  idle = undefined;
  let answer: { value: T; error?: Position & { message: string } };
  try {
    engine.write(source);
    answer = engine.answer(operation(engine.exports));
  } catch (cause) {
    throw new OriError(`formatter bug: ${cause}; please report it`, 1, 1, { cause });
  }
  if (engine.exports.memory.buffer.byteLength <= LARGEST_KEPT) idle = engine;
  if (answer.error) throw new OriError(answer.error.message, answer.error.line, answer.error.column);
  return answer.value;
}

/** UTF-8 cannot hold half a surrogate pair, and encoding would silently change it. */
function requireText(source: string): void {
  if (typeof source !== 'string') throw new TypeError('the source must be a string');
  const at = source.search(/\p{Surrogate}/u);
  if (at >= 0) {
    const lines = source.slice(0, at).split(/\r\n|\r|\n/);
    throw new OriError('half of a UTF-16 surrogate pair', lines.length, [...lines[lines.length - 1]].length + 1);
  }
}
