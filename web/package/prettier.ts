// The Prettier plugin: a thin shell over `format`. Its "tree" is the formatted text.

import * as fs from 'node:fs';
import * as path from 'node:path';
import type { Doc, Parser, ParserOptions, Printer, SupportLanguage, SupportOptions } from 'prettier';
import { builders } from 'prettier/doc';
import { call } from './call.js';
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

const PRAGMA = '// @format\n\n';
const NEWLINES = { lf: '\n', crlf: '\r\n', cr: '\r' } as const;
type EndOfLine = keyof typeof NEWLINES;

export const parsers: Record<string, Parser<Result>> = {
  ori: {
    astFormat: 'ori',
    parse,
    locStart: () => 0,
    locEnd: result => result.sourceLength,
    hasPragma: text => startsWithPragma(text, /^\/\/\s*@(format|prettier)$/),
    hasIgnorePragma: text => startsWithPragma(text, /^\/\/\s*@no(format|prettier)$/),
  },
};

export const printers: Record<string, Printer<Result>> = {
  ori: {
    print: ({ node }, { parentParser }) => (parentParser ? embedded(node.text) : node.text),
    insertPragma: text => PRAGMA + text,
    // `--debug-check` compares the source's tree with its result's.
    massageAstNode: ({ type, text }: Result) => ({ type, text: normalised(text).replace(PRAGMA, '') }),
  },
};

/** It may stand anywhere among the comments at the top. */
function startsWithPragma(text: string, pragma: RegExp): boolean {
  for (const line of text.split('\n').map(untrimmed => untrimmed.trim())) {
    if (pragma.test(line)) return true;
    if (line && !line.startsWith('//')) break;
  }
  return false;
}

async function parse(text: string, prettier: ParserOptions<Result>): Promise<Result> {
  await init();
  const { filepath, parentParser, printWidth, oriCompat } = prettier;
  const project = filepath ? projectOf(filepath) : { ignored: false };
  if (project.error && !project.ignored) throw new Error(project.error);
  const settings = project.options ?? { width: Math.min(printWidth, 2 ** 31 - 1), compat: oriCompat === true };
  const block = (): string =>
    project.ignored ? text : call(text, exports => exports.format_block(settings.width ?? 100, Number(settings.compat)));
  try {
    return { type: 'ori', text: parentParser ? block() : file(text, prettier, project, settings), sourceLength: text.length };
  } catch (cause) {
    if (!(cause instanceof OriError)) throw cause;
    const { line, column, message } = cause;
    throw Object.assign(new SyntaxError(`${message} (${line}:${column})`, { cause }), { loc: { start: { line, column } } });
  }
}

/** Prettier would convert every line end of the result, so this does it, and leaves the templates. */
function file(text: string, prettier: ParserOptions<Result>, project: Project, settings: FormatOptions): string {
  const asked = prettier.endOfLine as EndOfLine;
  const saved = savedText(prettier.filepath);
  const source = asWritten(text, saved, asked);
  const own = saved === undefined ? asked : endOfLineIn(source);
  const keeps = project.ignored || project.options?.lineEnding === 'keep';
  const wanted = keeps ? own : project.options ? 'lf' : asked;

  // Prettier formats no range of a plugin's language. It gives back its own text, with `endOfLine`.
  if (prettier.rangeStart > 0 || prettier.rangeEnd < text.replace(PRAGMA, '').length) {
    const harmless = [wanted, own].find(it => withLineEnds(source, it) === text.replaceAll('\n', NEWLINES[it]));
    if (!harmless) throw new Error('a range cannot be formatted without changing the line ends in a template');
    prettier.endOfLine = harmless;
    return source;
  }
  prettier.endOfLine = 'lf';
  if (!project.ignored) return withLineEnds(format(source, settings), wanted);
  return saved !== undefined && text === PRAGMA + normalised(saved) ? saved : withLineEnds(source, wanted);
}

let reader: Engine | undefined;

function projectOf(file: string): Project {
  reader ??= new Engine(diskFiles);
  reader.write(asUriPath(fs.existsSync(file) ? fs.realpathSync(file) : path.resolve(file)));
  return reader.answer(reader.exports.project());
}

function savedText(name: string | undefined): string | undefined {
  const isFile = name && fs.statSync(name, { throwIfNoEntry: false })?.isFile();
  return isFile ? fs.readFileSync(name, 'utf8').replace(/^\ufeff/, '') : undefined;
}

/** Prettier turns every CR into LF before a plugin sees the text, but in a template a CR has meaning. */
function asWritten(text: string, saved: string | undefined, asked: EndOfLine): string {
  if (saved !== undefined) {
    const own = NEWLINES[endOfLineIn(saved)];
    if (text === normalised(saved)) return saved;
    if (text === PRAGMA + normalised(saved)) return PRAGMA.replaceAll('\n', own) + saved;
    // An editor's buffer has the line ends of its file.
    if (saved === normalised(saved).replaceAll('\n', own)) return text.replaceAll('\n', own);
  } else if (asked === 'lf') {
    return text;
  }
  if (withLineEnds(text, 'cr').includes('\n')) {
    throw new Error('Prettier hides the line ends of a template of several lines, which are a part of its value; save the file first');
  }
  return withLineEnds(text, saved === undefined ? asked : endOfLineIn(saved));
}

function normalised(text: string): string {
  return text.replace(/\r\n?/g, '\n');
}

function endOfLineIn(text: string): EndOfLine {
  const first = /\r\n?|\n/.exec(text)?.[0];
  return first === '\r\n' ? 'crlf' : first === '\r' ? 'cr' : 'lf';
}

function withLineEnds(code: string, endOfLine: EndOfLine): string {
  return call(code, exports => exports.with_line_ends(Number(endOfLine !== 'lf'), Number(endOfLine !== 'cr')));
}

/** A literal line keeps the spaces at the end of a template's line, and a hard one leaves an empty line empty. */
function embedded(text: string): Doc {
  const lines = text.replace(/\n$/, '').split('\n');
  return lines.map((line, at) => (at === lines.length - 1 ? line : [line, line ? builders.literalline : builders.hardline]));
}
