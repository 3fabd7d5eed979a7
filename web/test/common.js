import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';

export const repository = name => fileURLToPath(new URL(`../../${name}`, import.meta.url));

/** The native binary, which `cargo build --release` makes. */
export const BINARY = process.env.ORI_TS_FMT ?? repository('target/release/ori-ts-fmt');

export const oriFiles = directory =>
  fs.readdirSync(directory, { recursive: true }).filter(name => name.endsWith('.ori')).sort()
    .map(name => path.join(directory, name));

export const chromiumPath = () =>
  process.env.CHROMIUM ?? execFileSync('sh', ['-c', 'command -v chromium'], { encoding: 'utf8' }).trim();

/** Tries `check` until it no longer throws, for up to 90 seconds. */
export async function eventually(check) {
  const deadline = Date.now() + 90_000;
  for (;;) {
    try {
      return await check();
    } catch (error) {
      if (Date.now() > deadline) throw error;
      await new Promise(resolve => setTimeout(resolve, 100));
    }
  }
}
