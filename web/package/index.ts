import { Engine, type Exports } from './engine.js';

export { type Files, init } from './engine.js';
export type { Message } from './message.js';
export { LanguageServer, type ServerOptions } from './server.js';

export interface FormatOptions {
  /** The longest line, in display columns. The default is 100. */
  width?: number;
  /** Write only layouts that the Ori compiler can parse. The default is `false`. */
  compat?: boolean;
  /** With `'keep'`, lines end as the source's first line does. The default is `'lf'`. */
  lineEnding?: 'lf' | 'keep';
}

/** Both count from 1. The column counts characters. */
export interface Position {
  line: number;
  column: number;
}

export interface Formatted {
  text: string;
  /** Where `text` has layouts that the Ori compiler cannot parse yet. */
  rejections: Position[];
}

/** The source is not valid Ori, or is past a limit. An error about all of it is at 1:1. */
export class OriError extends Error implements Position {
  override readonly name = 'OriError';

  constructor(message: string, readonly line: number, readonly column: number, options?: ErrorOptions) {
    super(message, options);
  }
}

/** @throws {OriError} */
export function format(source: string, options?: FormatOptions): string {
  return formatWithReport(source, options).text;
}

/** @throws {OriError} */
export function formatWithReport(source: string, options?: FormatOptions): Formatted {
  const settings = checked(options);
  return call(source, exports => exports.format(...settings, Number(options?.lineEnding === 'keep')));
}

/** Why each line of the result breaks where it does, for people. @throws {OriError} */
export function explain(source: string, options?: FormatOptions): string {
  const settings = checked(options);
  return call(source, exports => exports.explain(...settings));
}

/** A `<pre>` element whose spans have classes such as `keyword`. Syntax errors do not matter. */
export function highlight(source: string): string {
  return call(source, exports => exports.highlight());
}

/** The syntax tree as indented text, for people. Syntax errors do not matter. */
export function syntaxTree(source: string): string {
  return call(source, exports => exports.syntax_tree());
}

function checked({ width = 100, compat = false, lineEnding = 'lf' }: FormatOptions = {}): [number, number] {
  if (!Number.isInteger(width) || width < 1) {
    throw new RangeError(`\`width\` must be a whole number from 1, not ${width}`);
  }
  if (typeof compat !== 'boolean') throw new TypeError(`\`compat\` must be true or false, not ${compat}`);
  if (lineEnding !== 'lf' && lineEnding !== 'keep') {
    throw new RangeError(`\`lineEnding\` must be "lf" or "keep", not ${lineEnding}`);
  }
  return [Math.min(width, 2 ** 31 - 1), Number(compat)];
}

/** An instance never gives memory back, so one that has grown past this is not kept. */
const LARGEST_KEPT = 256 << 20;

let idle: Engine | undefined;

function call<T>(source: string, operation: (exports: Exports) => number): T {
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
