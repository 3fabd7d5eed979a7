import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { after } from 'node:test';
import { repository } from './common.js';

/**
 * A folder outside the checkout with the packed tarball installed: the one in ORI_TARBALL, or a new
 * one. `tools` are linked in from our own node_modules.
 */
export function projectWithPackage(...tools) {
  const root = fs.mkdtempSync(path.join(os.tmpdir(), 'ori-package-'));
  after(() => fs.rmSync(root, { recursive: true }));
  const run = (program, args, input) => execFileSync(program, args, { cwd: root, input, encoding: 'utf8' });
  const write = files => Object.entries(files).forEach(([name, text]) => {
    fs.mkdirSync(path.dirname(path.join(root, name)), { recursive: true });
    fs.writeFileSync(path.join(root, name), text);
  });
  write({ 'package.json': '{ "type": "module" }' });
  const tarball = process.env.ORI_TARBALL ?? `./${run('npm', ['pack', '--silent', repository('web/dist/package')]).trim()}`;
  run('npm', ['install', '--silent', '--offline', '--no-audit', tarball]);
  tools.forEach(tool => fs.symlinkSync(repository(`web/node_modules/${tool}`), path.join(root, 'node_modules', tool)));
  return { root, run, write, read: name => fs.readFileSync(path.join(root, name), 'utf8') };
}
