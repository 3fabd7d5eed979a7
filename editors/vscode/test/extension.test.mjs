// Installs ori-ts-fmt.vsix into VS Code (CODE_SERVER is its code-server folder), and drives it in
// Chromium. With SCREENSHOTS set to a folder, it saves a picture there.

import assert from 'node:assert/strict';
import { execFileSync, spawn } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { test } from 'node:test';
import { chromium } from 'playwright-core';
import { BINARY, chromiumPath, eventually, repository } from '../../../web/test/common.js';

const VSIX = process.env.ORI_VSIX ?? repository('editors/vscode/ori-ts-fmt.vsix');

const SHOP = `// The price of some items, in cents.
// * count: How many.
@price (count: int, sale: bool = false) -> int =
    if sale then count * 80 else count * 100;

@receipt (name: str) -> str = {
    let $thanks =
        "Thank you for your order.\\n";
    let $total = price(count: 3);

    \`{name} owes {total:>6}. {thanks}\`
}
`;

const FILES = {
  'shop.ori': SHOP,
  'messy.ori': 'greet(name:"Ada",times:3)',
  'generated.ori': 'a+b',
  'typed.ori': '',
  'regions.ori': '// #region sums\nlet $HIDDEN = 1;\n// #endregion\n',
  'notes.md': '# Notes\n\n```ori\nlet $n = 42; // why\n```\n\nlet 43\n',
  '.orifmt.toml': 'width = 20',
  '.orifmtignore': 'generated.ori',
};

/** Runs `check` on a window with a new project. `programs` is all that the PATH holds. */
async function withVsCode(programs, settings, check, { machineSettings = {}, isTrusted = true, helper } = {}) {
  const home = fs.mkdtempSync(path.join(os.tmpdir(), 'ori-vscode-'));
  const write = (name, text) => {
    fs.mkdirSync(path.dirname(path.join(home, name)), { recursive: true });
    fs.writeFileSync(path.join(home, name), text);
  };
  Object.entries(FILES).forEach(([name, text]) => write(`shop/${name}`, text));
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
    const page = await browser.newPage({ viewport: { width: 1180, height: 520 } });
    page.setDefaultTimeout(90_000);
    await page.route(url => url.hostname !== '127.0.0.1', route => route.abort());
    await page.goto(`${address}/?folder=${home}/shop`);
    await check(new Window(page, home));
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
    await this.page.locator(`.monaco-editor[data-uri$="/${name}"] .view-line`).first().waitFor();
  }

  token(text) {
    return this.page.locator('.editor-instance .view-line span span', { hasText: text }).last();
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
    await this.savesUntil(() => assert.equal(fs.readFileSync(path.join(this.home, 'shop', name), 'utf8'), expected));
  }

  /** Waits for the extension to say that it runs `server`. It starts again once the settings are in. */
  runs(server) {
    const logs = path.join(this.home, 'data/logs');
    return eventually(() => {
      const log = fs.readdirSync(logs, { recursive: true }).find(name => name.endsWith('-Ori.log'));
      assert.equal(fs.readFileSync(path.join(logs, log), 'utf8').match(/(?<=Using ).*/g).at(-1), server);
    });
  }

  async checkServer() {
    const { page } = this;
    await this.open('shop.ori');
    await page.locator('.squiggly-warning').waitFor();
    // From the TextMate grammar, and then from a semantic token: only the server knows a parameter.
    await this.hasColour(/^false$/, 'rgb(86, 156, 214)');
    await this.hasColour(/^\\n$/, 'rgb(215, 186, 125)');
    await this.hasColour(/^sale$/, 'rgb(156, 220, 254)');
    await this.token(/^price$/).hover();
    await page.locator('.monaco-hover', { hasText: 'The price of some items, in cents.' }).waitFor();
    if (process.env.SCREENSHOTS) {
      await page.screenshot({ path: path.join(process.env.SCREENSHOTS, 'vscode.png'), animations: 'disabled' });
    }

    await this.saves('messy.ori', 'greet(\n    name: "Ada",\n    times: 3,\n);\n');
    await page.keyboard.type('let = ');
    await page.locator('.squiggly-error').first().waitFor();
    // Only now is it certain that a save would format.
    await this.saves('generated.ori', 'a+b;');
  }
}

test('with the program on the PATH', () => withVsCode([BINARY], {}, async window => {
  await window.checkServer();
  await window.runs(path.join(window.home, 'bin/ori-ts-fmt'));

  await window.open('notes.md');
  await window.hasColour(/^42$/, 'rgb(181, 206, 168)');
  await window.hasColour(/let.43/, 'rgb(204, 204, 204)');
}));

test('with no program', () => withVsCode([], {}, async window => {
  await window.checkServer();
  await window.runs('the built-in WebAssembly server');
}));

test('a program is typed key by key, and nothing has to be undone', () => {
  const settings = { 'editor.formatOnType': true, 'editor.quickSuggestions': false, 'editor.autoClosingBrackets': 'never' };
  return withVsCode([BINARY], { ...settings, 'editor.experimental.asyncTokenization': false, '[ori]': { 'editor.formatOnSave': false } }, async window => {
    const { page } = window;
    fs.rmSync(path.join(window.home, 'shop/.orifmt.toml'));
    await window.open('shop.ori');
    await page.locator('.squiggly-warning').waitFor();
    await window.open('typed.ori');
    await page.click('.editor-instance .view-lines');
    const keys = '@f (n: int) -> int = {\nif n > 0 then {\nlog(n:);\n};\nfor i in 0..n do\nshow(i:);\n\nn\n}\n// One,\ntwo.';
    for (const line of keys.split(/(?<=\n)/)) {
      await page.keyboard.type(line, { delay: 30 });
      // VS Code moves a closing bracket only if it has coloured the lines above, which it does when idle.
      await page.waitForTimeout(500);
    }
    const expected = '@f (n: int) -> int = {\n    if n > 0 then {\n        log(n:);\n    };\n'
      + '    for i in 0..n do\n        show(i:);\n\n    n\n}\n// One,\n// two.';
    await window.savesUntil(() => assert.equal(fs.readFileSync(path.join(window.home, 'shop/typed.ori'), 'utf8'), expected));
  });
});

test('snippets and regions', () => withVsCode([BINARY], { 'editor.tabCompletion': 'onlySnippets', 'editor.quickSuggestions': false }, async window => {
  const { page } = window;
  await window.open('regions.ori');
  await page.locator('.codicon-folding-expanded').first().click({ force: true });
  await window.token(/HIDDEN/).waitFor({ state: 'detached' });
  await window.open('typed.ori');
  await page.click('.editor-instance .view-lines');
  await eventually(async () => {
    for (const key of ['Control+A', 's', 'u', 'm', 'Tab']) await page.keyboard.press(key);
    assert.match(await page.locator('.editor-instance .view-lines').textContent(), /^type.Name.=.First/);
  });
}));

test('with a wrong path, and the settings', () => {
  const settings = { 'ori.path': '/no/such/program', 'ori.width': 12 };
  return withVsCode([], settings, async window => {
    fs.rmSync(path.join(window.home, 'shop/.orifmt.toml'));
    await window.open('shop.ori');
    await window.page.locator('.notification-toast', { hasText: '/no/such/program was not found' }).waitFor();
    await window.page.locator('.squiggly-warning').waitFor();
    await window.saves('messy.ori', 'greet(\n    name: "Ada",\n    times: 3,\n);\n');
  });
});

test('a relative path runs a program of the workspace only if that is trusted', async () => {
  const machineSettings = { 'ori.path': 'tools/fmt' };
  await withVsCode([], {}, async window => {
    await window.open('shop.ori');
    await window.page.locator('.notification-toast', { hasText: 'is not trusted' }).waitFor();
    await window.runs('the built-in WebAssembly server');
  }, { machineSettings, isTrusted: false });
  await withVsCode([], {}, async window => {
    await window.open('shop.ori');
    await window.runs(path.join(window.home, 'shop/tools/fmt'));
  }, { machineSettings });
});

test('a path may start at the home directory', () => withVsCode([], {}, async window => {
  await window.open('shop.ori');
  await window.runs(path.join(window.home, 'tools/fmt'));
}, { machineSettings: { 'ori.path': '~/tools/fmt' }, isTrusted: false }));

test('a file that is not on a disk is not formatted, and a message says why', () => withVsCode([], {}, async window => {
  const { page } = window;
  const editor = page.locator('.monaco-editor[data-uri^="vscode-vfs:"]');
  await page.locator('.squiggly-error').first().waitFor();
  await editor.locator('.view-lines').click();
  for (const key of ['Control+End', 'b', ';']) await page.keyboard.press(key);
  const message = page.locator('.notification-toast', { hasText: 'not formatted in a virtual workspace (vscode-vfs)' });
  await window.savesUntil(async () => assert.ok(await message.isVisible()));
  assert.equal(await editor.locator('.view-lines').textContent(), 'a+b;');
}, { helper: repository('editors/vscode/test/virtual-files') }));
