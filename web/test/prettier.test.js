// The plugin from the packed tarball, in the real Prettier's command.

import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';
import { BINARY, oriFiles, repository } from './common.js';
import { projectWithPackage } from './project.js';

const { root, run, write, read } = projectWithPackage('prettier');
write({ '.prettierrc': '{ "plugins": ["ori-ts-fmt/prettier"] }' });
const prettier = (...args) =>
  spawnSync(process.execPath, ['node_modules/prettier/bin/prettier.cjs', ...args], { cwd: root, encoding: 'utf8' });
const piped = (input, ...args) =>
  spawnSync(process.execPath, ['node_modules/prettier/bin/prettier.cjs', ...args], { cwd: root, encoding: 'utf8', input });
const rewrite = (...args) => {
  const { status, stderr } = prettier('--write', ...args);
  assert.equal(status, 0, stderr);
};

const LONG = 'let $a="good morning"';
const [MOVED_DOWN, ON_ONE_LINE] = ['let $a =\n    "good morning";\n', 'let $a = "good morning";\n'];

test('it and the command never undo each other', () => {
  const files = [repository('tests/inputs'), process.env.ORI_CORPUS].filter(Boolean).flatMap(oriFiles);
  files.forEach((file, number) => write({ [`real/${number}.ori`]: fs.readFileSync(file) }));
  rewrite('real');
  assert.equal(run(BINARY, ['--check', '--quiet', '--no-cache', 'real']), '');

  write({ 'real/.orifmt.toml': 'width = 50\ncompat = true' });
  run(BINARY, ['--quiet', '--no-cache', 'real']);
  assert.equal(prettier('--check', '--print-width=70', 'real').status, 0);
});

test('printWidth and oriCompat count where there is no project file', () => {
  for (const [folder, flags, expected] of [
    ['plain', [], MOVED_DOWN],
    ['plain', ['--ori-compat'], ON_ONE_LINE],
    ['narrow', ['--ori-compat', '--print-width=99'], MOVED_DOWN],
    ['empty', [], ON_ONE_LINE],
  ]) {
    write({ [`${folder}/src/a.ori`]: LONG, 'narrow/.orifmt.toml': 'width = 20', 'empty/.orifmt.toml': '' });
    rewrite('--plugin=ori-ts-fmt/prettier', '--print-width=20', ...flags, `${folder}/src/a.ori`);
    assert.equal(read(`${folder}/src/a.ori`), expected, `${folder} ${flags}`);
  }
});

test('blocks in Markdown and MDX are formatted, and fragments are not', () => {
  const page = code => `# Title\n\n- Item\n\n  \`\`\`ori\n${code.replace(/^(?=.)/gm, '  ')}\n  \`\`\`\n\n`
    + '```ori\nif a then ...\n```\n\n```ori\n--8<-- "a.ori"\n```\n\n```ori\nf({{ page.release }})\n```\n';
  for (const name of ['page.md', 'page.mdx']) {
    write({ [name]: page('@a()->T=`x  \ny`\n@b()->T=2') });
    rewrite(name);
    assert.equal(read(name), page('@a () -> T = `x  \ny`;\n\n@b () -> T = 2;'));
    run(BINARY, ['--check', '--quiet', '--no-cache', name]);
  }
});

test('line ends are the project\'s or else Prettier\'s, and a template keeps its own', () => {
  const source = 'f(`a\r\nb\nc`,1)\r\n';
  write({ 'free/a.ori': source, 'lf/a.ori': source, 'lf/.orifmt.toml': '', 'keep/a.ori': source, 'keep/.orifmt.toml': 'line-ending = "keep"' });
  rewrite('--end-of-line=crlf', 'free/a.ori', 'lf/a.ori', 'keep/a.ori');
  assert.equal(read('free/a.ori'), read('keep/a.ori'));
  assert.deepEqual([read('lf/a.ori'), read('keep/a.ori')], ['f(`a\r\nb\nc`, 1)\n', 'f(`a\r\nb\nc`, 1)\r\n']);
});

test('an ignored file stays', () => {
  write({ 'made/a.ori': LONG, 'made/.orifmtignore': 'a.ori' });
  rewrite('made/a.ori');
  assert.equal(read('made/a.ori'), LONG);
});

test('an error has its place', () => {
  write({ 'bad/a.ori': 'a;\nlet $b = ;\n', 'worse/a.ori': LONG, 'worse/.orifmt.toml': 'widht = 1' });
  const { status, stderr } = prettier('--write', 'bad/a.ori', 'worse/a.ori');
  assert.equal(status, 2);
  assert.match(stderr, /a\.ori: SyntaxError: expected an expression, found `;` \(2:10\)[^]*> 2 \| let \$b = ;/);
  assert.ok(stderr.includes(`${path.join('worse', '.orifmt.toml')}:1:1: unknown key`), stderr);
  assert.equal(read('worse/a.ori'), LONG);
});

test('an unsaved buffer and a range keep their CRs', () => {
  write({ 'crlf/a.ori': 'a;\r\n' });
  const buffer = 'f(1,2);\r\n`a\r\nb`\r\n';
  const auto = (input, name, ...args) => piped(input, '--end-of-line=auto', `--stdin-filepath=crlf/${name}`, ...args);
  assert.equal(auto(buffer, 'a.ori').stdout, buffer.replace(',', ', '));
  assert.equal(auto(buffer, 'a.ori', '--range-start=2').stdout, buffer);
  assert.equal(piped(buffer, '--stdin-filepath=crlf/a.ori', '--range-end=4').stdout, buffer);
  assert.equal(auto('f(1,2)\r\n', 'new.ori').stdout, 'f(1, 2)\r\n');
  assert.match(auto(buffer, 'new.ori').stderr, /save the file first/);
});

test('pragmas and --debug-check', () => {
  const [marked, refusing] = ['// Sums.\n// @format\n\n', '// @noformat\n\n'];
  const through = (input, flag) => piped(input, '--stdin-filepath=new.ori', flag).stdout;
  assert.deepEqual([marked, ''].map(top => through(`${top}a+b\n`, '--require-pragma')), [`${marked}a + b\n`, 'a+b\n']);
  assert.deepEqual([marked, ''].map(top => through(`${top}a+b\n`, '--insert-pragma')), [`${marked}a + b\n`, '// @format\n\na + b\n']);
  assert.deepEqual([refusing, ''].map(top => through(`${top}a+b\n`, '--check-ignore-pragma')), [`${refusing}a+b\n`, 'a + b\n']);
  write({ 'debug/a.ori': '@f()->int=1\r\n' });
  for (const flags of [[], ['--insert-pragma']]) assert.equal(prettier('--debug-check', ...flags, 'debug/a.ori').status, 0);
});
