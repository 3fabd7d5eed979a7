// The real files, for a host that is Node.

import * as fs from 'node:fs';
import type { Entry, Files } from './engine.js';

// The WebAssembly's paths are those of URIs, so on Windows they are like `/c:/code`.
const isWindows = process.platform === 'win32';
const onDisk = (name: string): string => (isWindows ? name.replace(/^\/(?=[a-z]:)/i, '') : name);

/** An absolute path of this system, as `Files` spells it. */
export function asUriPath(name: string): string {
  return isWindows ? name.replaceAll('\\', '/').replace(/^(?=[a-z]:)/i, '/') : name;
}

/** The most that the formatter takes, in bytes. */
const MAX_SIZE = 16 << 20;

function read(name: string): Uint8Array {
  // Opening a pipe would wait for a writer, so the kind of file is checked first.
  const status = fs.statSync(onDisk(name));
  if (!status.isFile()) throw new Error(`${name} is not a regular file`);
  if (status.size > MAX_SIZE) throw new Error(`${name} is larger than 16 MiB`);
  return fs.readFileSync(onDisk(name));
}

function list(directory: string): Entry[] {
  return fs.readdirSync(onDisk(directory), { withFileTypes: true })
    .filter(entry => entry.isFile() || entry.isDirectory())
    .map(entry => ({ name: entry.name, isDirectory: entry.isDirectory() }));
}

function variable(name: string): string | undefined {
  const value = process.env[name];
  return value ? asUriPath(value) : undefined;
}

export const diskFiles: Required<Files> = {
  read,
  exists: name => fs.existsSync(onDisk(name)),
  resolve: name => asUriPath(fs.realpathSync(onDisk(name))),
  list,
  variable,
};
