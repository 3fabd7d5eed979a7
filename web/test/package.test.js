// The packed tarball, installed outside the checkout. Folders in ORI_CORPUS are compared too.

import assert from 'node:assert/strict';
import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { test } from 'node:test';
import { pathToFileURL } from 'node:url';
import { gzipSync } from 'node:zlib';
import { Language, Parser, Query } from 'web-tree-sitter';
import { BINARY, oriFiles, repository } from './common.js';
import { projectWithPackage } from './project.js';

const { root: project, run, write } = projectWithPackage();
const installed = name => createRequire(path.join(project, 'index.js')).resolve(name);

// A trap cannot be caused from outside, so the instances get a switch for one.
let trapsDue = 0;
const { Instance } = WebAssembly;
WebAssembly.Instance = function (...args) {
  const exports = { ...new Instance(...args).exports };
  for (const name of ['format', 'server_step']) {
    const real = exports[name];
    exports[name] = (...args) => {
      if (trapsDue === 0) return real(...args);
      trapsDue--;
      new Uint8Array(exports.memory.buffer).fill(0xff);
      return real(...args);
    };
  }
  return { exports };
};

const ori = await import(pathToFileURL(installed('ori-ts-fmt')));
const { diskFiles } = await import(pathToFileURL(installed('ori-ts-fmt/node')));
assert.throws(() => ori.format(''), /await init\(\)/);
await ori.init();
await ori.init();

test('the results are those of the native binary', () => {
  const files = [repository('tests/inputs'), process.env.ORI_CORPUS].filter(Boolean).flatMap(oriFiles);
  assert.ok(files.length >= 9);
  for (const file of files) {
    const source = fs.readFileSync(file, 'utf8');
    assert.equal(ori.format(source), run(BINARY, ['-q', '-'], source), file);
    assert.equal(ori.format(source, { width: 40, compat: true }), run(BINARY, ['--width=40', '--compat', '-'], source), file);
  }
  const source = fs.readFileSync(files[0], 'utf8');
  assert.equal(ori.explain(source), run(BINARY, ['--explain', '-'], source));
  assert.ok(run(BINARY, ['--highlight=html', '-'], source).endsWith(`${ori.highlight(source)}\n`));
});

test('directives at random lines keep what they keep natively', () => {
  let seed = 1;
  const below = limit => (seed = (seed * 48_271) % 0x7fff_ffff) % limit;
  for (const file of oriFiles(repository('tests/inputs'))) {
    const lines = ori.format(fs.readFileSync(file, 'utf8')).split('\n').map(line => line.replace(/ = /, '  =  '));
    for (let round = 0; round < 20; round++) {
      const first = below(lines.length);
      const last = first + 1 + below(6);
      const kept = lines.slice(first, last).join('\n');
      const source = [...lines.slice(0, first), '// fmt: off', kept, '// fmt: on', ...lines.slice(last)].join('\n');
      const once = ori.format(source);
      assert.equal(once, run(BINARY, ['-q', '-'], source), source);
      assert.ok(once.includes(kept.trim().split('\n')[0]) && ori.format(once) === once, source);
    }
  }
});

test('line ends may be kept', () => {
  assert.equal(ori.format('a+b\r\n', { lineEnding: 'keep' }), 'a + b\r\n');
  assert.throws(() => ori.format('a', { lineEnding: 'crlf' }), RangeError);
});

test('an error has a line, a column and a message', () => {
  const error = { name: 'OriError', line: 2, column: 16, message: 'expected an expression, found `;`' };
  assert.throws(() => ori.format('a;\nlet $b = "😀" + ;'), error);
  assert.throws(() => ori.format('a;\n"\ud800"'), { line: 2, column: 2 });
  assert.throws(() => ori.format('a', { width: 0 }), RangeError);
  assert.deepEqual(ori.formatWithReport('let a = "too long"', { width: 16 }).rejections, [{ line: 1, column: 7 }]);
});

test('the limits hold, and all within them is formatted', () => {
  const nested = depth => `${'['.repeat(depth - 1)}1${']'.repeat(depth - 1)}`;
  assert.equal(ori.format(nested(2000), { width: 1e12 }), `${nested(2000)}\n`);
  assert.throws(() => ori.format(nested(2001)), /nested too deeply/);
  assert.throws(() => ori.highlight(nested(100_000)), /nested too deeply/);
  assert.throws(() => ori.format(' '.repeat(2 ** 24 + 1)), /too large/);
});

test('after a trap the next call works', () => {
  trapsDue = 1;
  assert.throws(() => ori.format('a+b'), error => error.cause instanceof WebAssembly.RuntimeError);
  assert.equal(ori.format('a+b'), 'a + b\n');
});

test('the server reads the project through the host, and outlives a trap', () => {
  const texts = { '/p/.orifmt.toml': 'width = 4', '/p/.orifmtignore': 'gen.ori' };
  const files = { exists: name => name in texts, read: name => Buffer.from(texts[name]) };
  const server = new ori.LanguageServer({ files });
  const open = (uri, text) => server.handle({ method: 'textDocument/didOpen', params: { textDocument: { uri, text } } });
  const format = uri => server.handle({ id: 2, method: 'textDocument/formatting', params: { textDocument: { uri } } });
  assert.ok(server.handle('{"id":1,"method":"initialize","params":{}}')[0].result.capabilities.hoverProvider);
  assert.equal(open('file:///p/a.ori', 'x;\r\naa +')[0].params.diagnostics.length, 1);
  open('file:///p/gen.ori', 'a+b');
  assert.equal(format('file:///p/gen.ori')[0].result, null);

  const end = { line: 1, character: 4 };
  const params = { textDocument: { uri: 'file:///p/a.ori' }, contentChanges: [{ range: { start: end, end }, text: ' b\n' }] };
  server.handle({ method: 'textDocument/didChange', params });
  const [before] = format('file:///p/a.ori');
  assert.ok(before.result.some(edit => edit.newText.includes('\n   ')));
  trapsDue = 1;
  assert.equal(format('file:///p/a.ori')[0].error.code, -32603);
  assert.deepEqual(format('file:///p/a.ori'), [before]);
});

/** Starts a server on the folder `shop`, opens its `main.ori`, and returns a way to ask about its second line. */
function openShop(files) {
  const text = 'use "./price" { price }; use std.math { round };\nprice(); round();';
  write({
    'shop/main.ori': text,
    'shop/price.ori': 'pub @price () -> int = 1;',
    'shop/deep/other.ori': 'use "../price" { price };',
    'stdlib/std/math.ori': 'pub @round () -> int = 1;',
  });
  const rootUri = pathToFileURL(path.join(project, 'shop')).href;
  const textDocument = { uri: `${rootUri}/main.ori`, version: 1, text };
  const server = new ori.LanguageServer({ files });
  server.handle({ id: 1, method: 'initialize', params: { capabilities: {} } });
  const event = { added: [{ uri: rootUri, name: 'shop' }], removed: [] };
  server.handle({ method: 'workspace/didChangeWorkspaceFolders', params: { event } });
  server.handle({ method: 'textDocument/didOpen', params: { textDocument } });
  return (method, character, params) => server.handle({
    id: 2,
    method: `textDocument/${method}`,
    params: { textDocument, position: { line: 1, character }, context: { includeDeclaration: true }, ...params },
  }).find(reply => reply.id === 2);
}

const filesOf = locations => [...new Set(locations.map(({ uri }) => path.basename(uri)))].sort();

test('the server lists the project and finds the library through the host, also after a trap', t => {
  process.env.ORI_STDLIB = path.join(project, 'stdlib');
  t.after(() => delete process.env.ORI_STDLIB);
  const ask = openShop(diskFiles);
  const checkAnswers = () => {
    assert.deepEqual(filesOf(ask('references', 0).result), ['main.ori', 'other.ori', 'price.ori']);
    assert.deepEqual(filesOf(ask('definition', 9).result), ['math.ori']);
  };
  checkAnswers();
  trapsDue = 1;
  assert.equal(ask('references', 0).error.code, -32603);
  checkAnswers();
});

test('with a host that cannot list, imports are followed and a public name is not renamed', () => {
  const ask = openShop({ read: diskFiles.read, exists: diskFiles.exists });
  assert.deepEqual(filesOf(ask('definition', 0).result), ['price.ori']);
  assert.match(ask('rename', 0, { newName: 'cost' }).error.message, /shop cannot be read, and may use the name/);
});

test('diskFiles reads only regular files within the limit, and lists only files and directories', () => {
  const folder = path.join(project, 'odd');
  write({ 'odd/plain.ori': 'a', 'odd/inner/deep.ori': '', 'odd/largest.ori': '', 'odd/too-large.ori': '' });
  fs.truncateSync(`${folder}/largest.ori`, 2 ** 24);
  fs.truncateSync(`${folder}/too-large.ori`, 2 ** 24 + 1);
  fs.symlinkSync('plain.ori', `${folder}/link.ori`);
  run('mkfifo', [`${folder}/pipe.ori`]);

  assert.equal(diskFiles.read(`${folder}/link.ori`).toString(), 'a');
  assert.equal(diskFiles.read(`${folder}/largest.ori`).length, 2 ** 24);
  assert.throws(() => diskFiles.read(`${folder}/too-large.ori`), /larger than 16 MiB/);
  assert.throws(() => diskFiles.read(`${folder}/pipe.ori`), /not a regular file/);
  const listed = diskFiles.list(folder).map(entry => entry.name + (entry.isDirectory ? '/' : ''));
  assert.deepEqual(listed.sort(), ['inner/', 'largest.ori', 'plain.ori', 'too-large.ori']);
});

test('web-tree-sitter loads the grammar and the queries', async () => {
  await Parser.init();
  const language = await Language.load(installed('ori-ts-fmt/tree-sitter-ori.wasm'));
  const query = new Query(language, fs.readFileSync(installed('ori-ts-fmt/queries/highlights.scm'), 'utf8'));
  for (const file of oriFiles(repository('tests/inputs'))) {
    const { rootNode } = new Parser().setLanguage(language).parse(fs.readFileSync(file, 'utf8'));
    assert.ok(!rootNode.hasError && query.captures(rootNode).length > 0, file);
  }
});

test('the types are found, and the download has not grown past its alarm of 900 KB', () => {
  fs.writeFileSync(path.join(project, 'use.ts'), `import { format } from 'ori-ts-fmt';
    export const text: string = format('a', { width: 1 });
    // @ts-expect-error
    format('a', { width: 'wide' });`);
  run(repository('web/node_modules/.bin/tsc'), ['--noEmit', '--strict', '--module', 'nodenext', 'use.ts']);
  assert.ok(gzipSync(fs.readFileSync(installed('ori-ts-fmt/ori-ts-fmt.wasm'))).length <= 900_000);
});
