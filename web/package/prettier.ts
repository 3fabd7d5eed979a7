// The Prettier plugin: a thin shell over `format`. Its "tree" is the formatted text.

import * as fs from 'node:fs';
import * as path from 'node:path';
import type { Doc, Parser, ParserOptions, Printer, SupportLanguage, SupportOptions } from 'prettier';
import { builders } from 'prettier/doc';
import { Engine } from './engine.js';
import { format, type FormatOptions, init, OriError } from './index.js';
import { asUriPath, diskFiles } from './node.js';

interface Result {
  type: 'ori';
  text: string;
  sourceLength: number;
}

interface Project {
  ignored: boolean;
  options?: FormatOptions;
  error?: string;
}

export const languages: SupportLanguage[] = [
  { name: 'Ori', parsers: ['ori'], extensions: ['.ori'], vscodeLanguageIds: ['ori'] },
];

export const options: SupportOptions = {
  oriCompat: {
    category: 'Ori',
    type: 'boolean',
    default: false,
    description: 'Write only layouts that the Ori compiler can parse, unless there is an .orifmt.toml.',
  },
};

/** The command's default, so that the two agree where nothing is set. */
export const defaultOptions = { printWidth: 100 };

export const parsers: Record<string, Parser<Result>> = {
  ori: { astFormat: 'ori', parse, locStart: () => 0, locEnd: result => result.sourceLength },
};

export const printers: Record<string, Printer<Result>> = {
  ori: { print: ({ node }, { parentParser }) => (parentParser ? embedded(node.text) : node.text) },
};

async function parse(text: string, prettier: ParserOptions<Result>): Promise<Result> {
  await init();
  const { filepath, parentParser, printWidth, oriCompat } = prettier;
  const project = filepath ? projectOf(filepath) : { ignored: false };
  const source = parentParser ? text : asSaved(text, filepath);
  // Converting the result's line ends would change the value of a template.
  prettier.endOfLine = 'lf';
  // MkDocs's `--8<-- "a.ori"` happens to be an expression.
  const isInclude = parentParser && /^\s*;?-+8<-/m.test(text);
  const result = (formatted: string): Result => ({ type: 'ori', text: formatted, sourceLength: text.length });
  if (project.ignored || isInclude) return result(source);
  if (project.error) throw new Error(project.error);
  try {
    const width = Math.min(printWidth, Number.MAX_SAFE_INTEGER);
    return result(format(source, project.options ?? { width, compat: oriCompat === true }));
  } catch (cause) {
    if (!(cause instanceof OriError)) throw cause;
    const { line, column, message } = cause;
    throw Object.assign(new SyntaxError(`${message} (${line}:${column})`, { cause }), { loc: { start: { line, column } } });
  }
}

let reader: Engine | undefined;

function projectOf(file: string): Project {
  reader ??= new Engine(diskFiles);
  reader.write(asUriPath(fs.existsSync(file) ? fs.realpathSync(file) : path.resolve(file)));
  return reader.answer(reader.exports.project());
}

/** Prettier turns every CR into LF before a plugin sees the text, but in a template a CR has meaning. */
function asSaved(text: string, file: string | undefined): string {
  const isFile = file && fs.statSync(file, { throwIfNoEntry: false })?.isFile();
  const saved = isFile ? fs.readFileSync(file, 'utf8').replace(/^\ufeff/, '') : text;
  return saved.replace(/\r\n?/g, '\n') === text ? saved : text;
}

/** A literal line keeps the spaces at the end of a template's line, and a hard one leaves an empty line empty. */
function embedded(text: string): Doc {
  const lines = text.replace(/\n$/, '').split('\n');
  return lines.map((line, at) => (at === lines.length - 1 ? line : [line, line ? builders.literalline : builders.hardline]));
}
