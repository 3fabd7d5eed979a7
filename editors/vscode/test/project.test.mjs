// A project of several files, with VS Code's default settings, and with each of the two servers.

import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';
import { BINARY, eventually } from '../../../web/test/common.js';
import { withVsCode } from './window.mjs';

const files = {
  'price.ori': '// The price, in cents.\npub @price (count: int, rate: int) -> int = count * rate;\n',
  'main.ori': 'use "./price" { price };\n\nlet $TOTAL = price(count: 1, rate: 2);\n',
  'tax/tax.ori': 'use "../price" { price };\n\npub @with_tax (count: int) -> int = price(count:, rate: 3);\n',
  'lost.ori': 'use "./nowhere" { thing };\n',
  'rounded.ori': 'use std.math { round };\n\nlet $WHOLE = round(value: 1.5);\n',
  // This is in the home directory.
  '../.local/share/ori/library/std/math.ori': '// Gives the nearest whole number.\npub @round (value: float) -> int = 0;\n',
  'first.ori': 'let $FIRST =\n    "text";\n',
  'second.ori': 'let $SECOND =\n    "text";\n',
};

async function checkCalls(window) {
  const { page } = window;
  const isActive = parameter => page.locator('.parameter-hints-widget.visible .parameter.active', { hasText: parameter }).waitFor();
  await window.open('main.ori');
  await window.hover(/^price$/, 'The price, in cents.');
  await page.click('.editor-instance .view-lines');
  await window.press('Control+End');
  await page.keyboard.type('let $MORE = price(');
  await isActive('count: int');
  await page.keyboard.type('ra');
  await window.suggests('rate:');
  await window.press('Enter');
  await isActive('rate: int');
  await page.keyboard.type('5, count: 6);');
  await window.shows(`${files['main.ori']}let $MORE = price(rate: 5, count: 6);`);
}

/** `main.ori` is open, and its second call is not saved. */
async function checkNavigation(window) {
  const { page } = window;
  await window.token(/^price$/).click();
  await window.press('F12');
  await window.isActive('price.ori');

  await window.press('Shift+F12');
  await page.locator('.peekview-title', { hasText: 'References (6)' }).waitFor();
  await window.press('Escape');

  await window.press('F1');
  await page.locator('.quick-input-widget input').fill('#with_t');
  await page.locator('.quick-input-list .monaco-list-row.focused', { hasText: 'with_tax' }).waitFor();
  await window.press('Enter');
  await window.isActive('tax.ori');
}

async function checkRename(window) {
  const { page } = window;
  const rename = async newName => {
    await window.token(/^price$/).click();
    await window.press('F2');
    await page.locator('.rename-box input:focus').fill(newName);
    await window.press('Enter');
  };
  await rename('with_tax');
  await page.locator('.notification-toast', { hasText: 'clash' }).waitFor();
  await rename('cost');
  await eventually(() => {
    assert.match(window.read('price.ori'), /pub @cost \(/);
    assert.equal(window.read('tax/tax.ori'), 'use "../price" { cost };\n\npub @with_tax (count: int) -> int = cost(count:, rate: 3);\n');
    assert.match(window.read('main.ori'), /\{ cost \}[^]*TOTAL = cost\([^]*MORE = cost\(/);
  });
}

async function checkImports(window) {
  await window.open('rounded.ori');
  await window.hover(/^round$/, 'Gives the nearest whole number.');
  await window.open('lost.ori');
  await window.page.locator('.squiggly-warning').waitFor();
  await window.hover(/nowhere/, 'cannot find');
}

async function checkQuickFix(window, expected) {
  const { page } = window;
  const warning = page.locator('.editor-instance .squiggly-warning');
  for (const name of ['second.ori', 'first.ori']) {
    await window.open(name);
    await warning.waitFor();
  }
  await page.click('.editor-instance .view-lines');
  await window.press('F8', 'Escape', 'Control+.');
  await page.locator('.action-widget .monaco-list-row.focused', { hasText: 'compat = true' }).waitFor();
  await window.press('Enter');
  await eventually(() => assert.equal(window.read('.orifmt.toml'), expected));
  await window.open('first.ori');
  await warning.waitFor({ state: 'detached' });
  await window.open('second.ori');
  await warning.waitFor({ state: 'detached' });
}

for (const [server, programs] of [['the program', [BINARY]], ['the built-in server', []]]) {
  test(`a project of several files, with ${server}`, () => withVsCode({ files, programs }, async window => {
    await checkCalls(window);
    await checkNavigation(window);
    await checkRename(window);
    await checkImports(window);
    await checkQuickFix(window, 'compat = true\n');

    // A change from outside the editor brings the warning back, and the fix now edits the file.
    fs.writeFileSync(path.join(window.home, 'shop/.orifmt.toml'), 'width = 80\n');
    await checkQuickFix(window, 'width = 80\ncompat = true\n');
  }));
}
