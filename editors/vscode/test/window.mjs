// Installs ori-ts-fmt.vsix into VS Code (CODE_SERVER is its code-server folder), and drives it in Chromium.

import assert from 'node:assert/strict';
import { execFileSync, spawn } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { chromium } from 'playwright-core';
import { BINARY, chromiumPath, eventually, repository } from '../../../web/test/common.js';

const VSIX = process.env.ORI_VSIX ?? repository('editors/vscode/ori-ts-fmt.vsix');

/**
 * Runs `check` on a window with a new project, `shop`, that has these `files` and `settings`.
 * `programs` is all that the PATH holds, and `helper` is the folder of one more extension.
 */
export async function withVsCode(options, check) {
  const { files, programs = [], settings = {}, machineSettings = {}, isTrusted = true, helper } = options;
  const home = fs.mkdtempSync(path.join(os.tmpdir(), 'ori-vscode-'));
  const write = (name, text) => {
    fs.mkdirSync(path.dirname(path.join(home, name)), { recursive: true });
    fs.writeFileSync(path.join(home, name), text);
  };
  Object.entries(files).forEach(([name, text]) => write(`shop/${name}`, text));
  write('data/User/settings.json', JSON.stringify({
    'workbench.startupEditor': 'none',
    'workbench.colorTheme': 'Default Dark Modern',
    'editor.minimap.enabled': false,
    'editor.hover.above': false,
    'files.autoSave': 'off',
    'telemetry.telemetryLevel': 'off',
    'security.workspace.trust.startupPrompt': 'never',
  }));
  // A code-server window is a remote one, where `ori.path` is not reliably read from the user's settings.
  write('data/Machine/settings.json', JSON.stringify(machineSettings));
  write('shop/.vscode/settings.json', JSON.stringify(settings));
  for (const folder of ['shop/tools', 'tools']) {
    fs.mkdirSync(path.join(home, folder));
    fs.symlinkSync(BINARY, path.join(home, folder, 'fmt'));
  }
  // VS Code takes the PATH from a login shell.
  write('.profile', `PATH=${home}/bin`);
  fs.mkdirSync(path.join(home, 'bin'));
  programs.forEach(program => fs.symlinkSync(program, path.join(home, 'bin', path.basename(program))));

  if (helper) fs.cpSync(helper, path.join(home, 'extensions/helper'), { recursive: true });
  const env = { HOME: home, SHELL: '/bin/sh', PATH: path.join(home, 'bin'), EXTENSIONS_GALLERY: '{}' };
  const command = [process.env.CODE_SERVER, '--user-data-dir', `${home}/data`, '--extensions-dir', `${home}/extensions`];
  execFileSync(process.execPath, [...command, '--install-extension', VSIX], { env });
  const flags = '--auth none --bind-addr 127.0.0.1:0 --disable-telemetry --disable-update-check --disable-proxy';
  const trust = isTrusted ? ['--disable-workspace-trust'] : [];
  const server = spawn(process.execPath, [...command, ...flags.split(' '), ...trust], { env, detached: true });
  let log = '';
  [server.stdout, server.stderr].forEach(stream => stream.on('data', data => (log += data)));
  const browser = await chromium.launch({ executablePath: chromiumPath() });
  try {
    const address = await eventually(() => log.match(/http:\/\/127\.0\.0\.1:\d+/)?.[0] ?? assert.fail(log));
    const page = await browser.newPage({ viewport: { width: 1180, height: 620 } });
    page.setDefaultTimeout(90_000);
    await page.route(url => url.hostname !== '127.0.0.1', route => route.abort());
    await page.goto(`${address}/?folder=${home}/shop`);
    await check(new Window(page, home)).catch(async error => {
      if (process.env.SCREENSHOTS) await page.screenshot({ path: path.join(process.env.SCREENSHOTS, 'failure.png') });
      throw error;
    });
  } finally {
    await browser.close();
    process.kill(-server.pid, 'SIGKILL');
    fs.rmSync(home, { recursive: true, maxRetries: 5 });
  }
}

class Window {
  constructor(page, home) {
    Object.assign(this, { page, home });
  }

  async open(name) {
    await this.page.locator('.explorer-folders-view').getByText(name, { exact: true }).dblclick();
    await this.isActive(name);
  }

  isActive(name) {
    return this.page.locator(`.editor-instance .monaco-editor[data-uri$="/${name}"] .view-line`).first().waitFor();
  }

  /** The text on the disk of a file of the project. */
  read(name) {
    return fs.readFileSync(path.join(this.home, 'shop', name), 'utf8');
  }

  /** The server may not have started yet, and VS Code asks again only after the mouse was on another word. */
  hover(token, text) {
    return eventually(async () => {
      await this.page.locator('.editor-instance .view-line span span').first().hover();
      await this.token(token).hover();
      await this.page.locator('.monaco-hover', { hasText: text }).waitFor({ timeout: 5000 });
    });
  }

  token(text) {
    return this.page.locator('.editor-instance .view-line span span', { hasText: text }).last();
  }

  /** The lines of the active editor that are on the screen, without spaces at their ends. */
  lines() {
    return this.page.locator('.editor-instance .view-line').evaluateAll(lines => lines
      .sort((a, b) => a.offsetTop - b.offsetTop).map(line => line.textContent.replaceAll('\xa0', ' ').trimEnd()));
  }

  shows(text) {
    return eventually(async () => assert.equal((await this.lines()).join('\n'), text));
  }

  async press(...keys) {
    for (const key of keys) await this.page.keyboard.press(key);
  }

  /** Waits for the list of suggestions to have `label` selected, so that Enter or Tab would take it. */
  suggests(label) {
    const selected = this.page.locator('.suggest-widget.visible .monaco-list-row.focused .label-name');
    return eventually(async () => assert.deepEqual(await selected.allTextContents(), [label]));
  }

  hasColour(text, colour) {
    return eventually(async () => assert.equal(await this.token(text).evaluate(it => getComputedStyle(it).color), colour));
  }

  /** VS Code sets up format on save only once it is idle, so the first save may come too early. */
  savesUntil(check) {
    return eventually(async () => {
      await this.page.keyboard.press('Control+S');
      await this.page.locator('.tab.active:not(.dirty)').waitFor();
      await check();
    });
  }

  /** Types a `;` at the end, saves, and waits for the file to be `expected`. */
  async saves(name, expected) {
    await this.open(name);
    await this.page.click('.editor-instance .view-lines');
    for (const key of ['Control+End', ';']) await this.page.keyboard.press(key);
    await this.savesUntil(() => assert.equal(this.read(name), expected));
  }

  /** Waits for the extension to say that it runs `server`. It starts again once the settings are in. */
  runs(server) {
    const logs = path.join(this.home, 'data/logs');
    return eventually(() => {
      const log = fs.readdirSync(logs, { recursive: true }).find(name => name.endsWith('-Ori.log'));
      assert.equal(fs.readFileSync(path.join(logs, log), 'utf8').match(/(?<=Using ).*/g).at(-1), server);
    });
  }
}
