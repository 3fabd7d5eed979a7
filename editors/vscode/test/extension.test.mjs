// Which server the extension starts, and what it does with one file. With SCREENSHOTS set to a
// folder, it saves a picture there.

import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';
import { BINARY, repository } from '../../../web/test/common.js';
import { withVsCode } from './window.mjs';

const VIRTUAL_FILES = repository('editors/vscode/test/virtual-files');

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

const files = {
  'shop.ori': SHOP,
  'messy.ori': 'greet(name:"Ada",times:3)',
  'generated.ori': 'a+b',
  'regions.ori': '// #region sums\nlet $HIDDEN = 1;\n// #endregion\n',
  'notes.md': '# Notes\n\n```ori\nlet $n = 42; // why\n```\n\nlet 43\n',
  '.orifmt.toml': 'width = 20',
  '.orifmtignore': 'generated.ori',
};

async function checkServer(window) {
  const { page } = window;
  await window.open('shop.ori');
  await page.locator('.squiggly-warning').waitFor();
  // From the TextMate grammar, and then from a semantic token: only the server knows a parameter.
  await window.hasColour(/^false$/, 'rgb(86, 156, 214)');
  await window.hasColour(/^\\n$/, 'rgb(215, 186, 125)');
  await window.hasColour(/^sale$/, 'rgb(156, 220, 254)');
  await window.token(/^price$/).hover();
  await page.locator('.monaco-hover', { hasText: 'The price of some items, in cents.' }).waitFor();
  if (process.env.SCREENSHOTS) {
    await page.screenshot({ path: path.join(process.env.SCREENSHOTS, 'vscode.png'), animations: 'disabled' });
  }

  await window.saves('messy.ori', 'greet(\n    name: "Ada",\n    times: 3,\n);\n');
  await page.keyboard.type('let = ');
  await page.locator('.squiggly-error').first().waitFor();
  // Only now is it certain that a save would format.
  await window.saves('generated.ori', 'a+b;');
}

test('with the program on the PATH', () => withVsCode({ files, programs: [BINARY] }, async window => {
  await checkServer(window);
  await window.runs(path.join(window.home, 'bin/ori-ts-fmt'));

  await window.open('regions.ori');
  await window.page.locator('.codicon-folding-expanded').first().click({ force: true });
  await window.token(/HIDDEN/).waitFor({ state: 'detached' });

  await window.open('notes.md');
  await window.hasColour(/^42$/, 'rgb(181, 206, 168)');
  await window.hasColour(/let.43/, 'rgb(204, 204, 204)');
}));

test('with no program', () => withVsCode({ files }, async window => {
  await checkServer(window);
  await window.runs('the built-in WebAssembly server');
}));

test('with a wrong path, and the settings', () => {
  const settings = { 'ori.path': '/no/such/program', 'ori.width': 12 };
  return withVsCode({ files, settings }, async window => {
    fs.rmSync(path.join(window.home, 'shop/.orifmt.toml'));
    await window.open('shop.ori');
    await window.page.locator('.notification-toast', { hasText: '/no/such/program was not found' }).waitFor();
    await window.page.locator('.squiggly-warning').waitFor();
    await window.saves('messy.ori', 'greet(\n    name: "Ada",\n    times: 3,\n);\n');
  });
});

test('a relative path runs a program of the workspace only if that is trusted', async () => {
  const machineSettings = { 'ori.path': 'tools/fmt' };
  await withVsCode({ files, machineSettings, isTrusted: false }, async window => {
    await window.open('shop.ori');
    await window.page.locator('.notification-toast', { hasText: 'is not trusted' }).waitFor();
    await window.runs('the built-in WebAssembly server');
  });
  await withVsCode({ files, machineSettings }, async window => {
    await window.open('shop.ori');
    await window.runs(path.join(window.home, 'shop/tools/fmt'));
  });
});

test('a path may start at the home directory', () => withVsCode({ files, machineSettings: { 'ori.path': '~/tools/fmt' }, isTrusted: false }, async window => {
  await window.open('shop.ori');
  await window.runs(path.join(window.home, 'tools/fmt'));
}));

test('a file that is not on a disk is not formatted, and a message says why', () => withVsCode({ files, helper: VIRTUAL_FILES }, async window => {
  const { page } = window;
  const editor = page.locator('.monaco-editor[data-uri^="vscode-vfs:"]');
  await page.locator('.squiggly-error').first().waitFor();
  await editor.locator('.view-lines').click();
  for (const key of ['Control+End', 'b', ';']) await page.keyboard.press(key);
  const message = page.locator('.notification-toast', { hasText: 'not formatted in a virtual workspace (vscode-vfs)' });
  await window.savesUntil(async () => assert.ok(await message.isVisible()));
  assert.equal(await editor.locator('.view-lines').textContent(), 'a+b;');
}));
