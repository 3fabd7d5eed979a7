// The real files, for a host that is Node.

import * as fs from 'node:fs';
import type { Files } from './engine.js';

// The WebAssembly's paths are those of URIs, so on Windows they are like `/c:/code`.
const isWindows = process.platform === 'win32';
const onDisk = (name: string): string => (isWindows ? name.replace(/^\/(?=[a-z]:)/i, '') : name);

/** An absolute path of this system, as `Files` spells it. */
export function asUriPath(name: string): string {
  return isWindows ? name.replaceAll('\\', '/').replace(/^(?=[a-z]:)/i, '/') : name;
}

export const diskFiles: Required<Files> = {
  read: name => fs.readFileSync(onDisk(name)),
  exists: name => fs.existsSync(onDisk(name)),
  resolve: name => asUriPath(fs.realpathSync(onDisk(name))),
};
