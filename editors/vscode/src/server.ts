// The WebAssembly server as a process of its own, which talks over Node's IPC channel.

import * as fs from 'node:fs';
import * as path from 'node:path';
import { init, LanguageServer, type Message } from 'ori-ts-fmt';
import { diskFiles } from 'ori-ts-fmt/node';

const variable = process.env.ORI_TS_FMT_COMPAT;
const compat = variable ? !/^(0|f|false|n|no|off)$/i.test(variable) : undefined;
const wasm = fs.readFileSync(path.join(__dirname, 'ori-ts-fmt.wasm'));
const starting = init(wasm).then(() => new LanguageServer({ files: diskFiles, compat }));
let working = false;

/** One piece at a time, so that newer messages can arrive between them. */
function work(server: LanguageServer): void {
  const replies = server.step();
  replies?.forEach(reply => process.send?.(reply));
  working = replies !== null;
  if (working) setImmediate(work, server);
}

process.on('disconnect', () => process.exit());
process.on('message', async (message: Message) => {
  if (message.method === 'exit') process.exit();
  const server = await starting;
  server.receive(message);
  if (!working) setImmediate(work, server);
  working = true;
});
