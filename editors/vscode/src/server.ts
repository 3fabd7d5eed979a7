// The WebAssembly server as a process of its own, which talks over Node's IPC channel.

import * as fs from 'node:fs';
import * as path from 'node:path';
import { type Files, init, LanguageServer, type Message } from 'ori-ts-fmt';

// The server's paths are those of URIs, so on Windows they are like `/c:/code`.
const isWindows = process.platform === 'win32';
const onDisk = (name: string): string => (isWindows ? name.replace(/^\/(?=[a-z]:)/i, '') : name);
const inUri = (name: string): string => (isWindows ? name.replaceAll('\\', '/').replace(/^(?=[a-z]:)/i, '/') : name);

const files: Files = {
  read: name => fs.readFileSync(onDisk(name)),
  exists: name => fs.existsSync(onDisk(name)),
  resolve: name => inUri(fs.realpathSync(onDisk(name))),
};

const variable = process.env.ORI_TS_FMT_COMPAT;
const compat = variable ? !/^(0|f|false|n|no|off)$/i.test(variable) : undefined;
const wasm = fs.readFileSync(path.join(__dirname, 'ori-ts-fmt.wasm'));
const starting = init(wasm).then(() => new LanguageServer({ files, compat }));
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
