// `npm run bench -- DIRECTORY`: the package's size, and its time against the native binary's.
// Both format every file once on one thread. Node has started and loaded the package by then, but
// still compiles its hot code on the way.

import { execFileSync, spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { gzipSync } from 'node:zlib';
import { BINARY, oriFiles, repository } from './common.js';

const RUNS = 7;
const directory = path.resolve(process.env.INIT_CWD ?? '.', process.argv[2] ?? repository('tests/inputs'));

if (process.argv[3] === '--once') {
  const { format, init } = await import('../dist/package/index.js');
  await init();
  const [files, start] = [oriFiles(directory), performance.now()];
  for (const file of files) format(fs.readFileSync(file, 'utf8'));
  console.log(performance.now() - start);
} else {
  const inNode = () => Number(execFileSync(process.execPath, [fileURLToPath(import.meta.url), directory, '--once']));
  const natively = () => {
    const start = performance.now();
    const { status } = spawnSync('taskset', ['-c', '0', BINARY, '--check', '--quiet', '--no-cache', directory]);
    if (status !== 0 && status !== 1) throw new Error(`${BINARY} failed`);
    return performance.now() - start;
  };
  const pairs = Array.from({ length: RUNS }, () => [inNode(), natively()]);
  const [wasm, native] = pairs.sort((a, b) => a[0] / a[1] - b[0] / b[1])[RUNS >> 1];
  const bytes = fs.readFileSync(repository('web/dist/package/ori-ts-fmt.wasm'));
  console.log(`Size: ${Math.round(bytes.length / 1e3)} KB, ${Math.round(gzipSync(bytes).length / 1e3)} KB gzipped`);
  console.log(`Time: ${(wasm / native).toFixed(2)} of native (${Math.round(wasm)} against ${Math.round(native)} ms)`);
}
