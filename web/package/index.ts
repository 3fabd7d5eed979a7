import { call, type Position } from './call.js';

export { OriError, type Position } from './call.js';
export { type Entry, type Files, init } from './engine.js';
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

export interface Formatted {
  text: string;
  /** Where `text` has layouts that the Ori compiler cannot parse. */
  rejections: Position[];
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
