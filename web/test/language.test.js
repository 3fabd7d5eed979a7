// The language features that the playground takes from the server.

import assert from 'node:assert/strict';
import { test } from 'node:test';
import { enter, link, shows, site, textOf, withPage } from './browser.js';
import { eventually } from './common.js';

test('colours and hover come from the server', () => withPage(site, {}, async page => {
  const token = text => page.locator('#output .view-line span span', { hasText: text }).last();
  await eventually(async () => assert.equal(await token(/^match$/).evaluate(it => getComputedStyle(it).color), 'rgb(138, 50, 184)'));
  await token(/^total$/).hover();
  await page.locator('.monaco-hover', { hasText: 'The price of an order, in whole cents.' }).waitFor();
}));

test('completion, highlights, a definition and a wider selection', () => withPage(site, {}, async page => {
  await enter(page, '@area (side_length: int) -> int = side_');
  await page.locator('.suggest-widget .monaco-list-row', { hasText: 'side_length' }).waitFor();
  await page.keyboard.press('Tab');
  await shows(page, 'output', '@area (side_length: int) -> int = side_length;\n');
  await page.keyboard.press('ArrowLeft');
  await eventually(async () => assert.equal(await page.locator('#input .wordHighlight').count(), 2));
  await page.keyboard.press('F12');
  await page.locator('#input .symbolHighlight').waitFor();
  await page.keyboard.press('Shift+Alt+ArrowRight');
  await page.locator('#input .selected-text').waitFor();
  await page.keyboard.type('edge');
  await eventually(async () => assert.match(await textOf(page, 'output'), /^@area \(edge.*= side_length;/));
}));

test('a `;` formats what was typed before it, and undo takes that back', () => withPage(site, {}, async page => {
  await enter(page, 'let $n=f(a:1,b:2);');
  await shows(page, 'input', 'let $n = f(a: 1, b: 2);');
  await page.keyboard.press('Control+Z');
  await shows(page, 'input', 'let $n=f(a:1,b:2);');
}));

test('a doc comment from a link stays text, and its code stays code', () => {
  const markup = '<b id="bold">x</b> ![picture](picture.png) [go](next.html) www.example.com';
  const comments = [markup, 'Gives `Option<int>` or `a *b* [c]`.', '> ````', '> [out](of-the-block.html)'];
  const source = `${comments.map(comment => `// ${comment}\n`).join('')}@shown () -> int = 1;`;
  return withPage(link({ source, width: 80, compat: false }), {}, async page => {
    await page.locator('#input .view-line span span', { hasText: 'shown' }).hover();
    await page.locator('.monaco-hover', { hasText: markup }).waitFor();
    assert.deepEqual(await page.locator('.monaco-hover code').allTextContents(), ['Option<int>', 'a *b* [c]']);
    assert.equal(await page.locator('#bold, img, .monaco-hover a').count(), 0);
  });
});

const SHOP = `type Box = { width: int, depth: int }
// Gives an \`int\`, and no [link](next.html).
// * rate: Cents for each unit.
@price (count: int, rate: int) -> int = count * rate;
`;

/** Runs `check` with the cursor at the end of `SHOP`. */
const withShop = check => withPage(link({ source: SHOP, width: 80, compat: false }), {}, async page => {
  await shows(page, 'input', SHOP);
  await page.click('#input');
  await page.keyboard.press('Control+End');
  await check(page);
});

const suggests = (page, label) => page.locator('.suggest-widget.visible .monaco-list-row.focused', { hasText: label }).waitFor();

test('completion offers fields after a dot, and the labels of a call', () => withShop(async page => {
  await page.keyboard.type('@cost (box: Box) -> int = price(ra');
  await suggests(page, 'rate');
  await page.keyboard.press('Tab');
  await page.keyboard.type('box.');
  await suggests(page, 'width');
  await page.keyboard.press('Tab');
  await shows(page, 'input', `${SHOP}@cost (box: Box) -> int = price(rate: box.width)`);
}));

test('signature help follows the argument that is being typed', () => withShop(async page => {
  const isActive = parameter => page.locator('.parameter-hints-widget.visible .parameter.active', { hasText: parameter }).waitFor();
  await page.keyboard.type('let $n = price(');
  await isActive('count: int');
  await page.keyboard.type('count: 1,');
  await isActive('rate: int');
  await page.locator('.parameter-hints-widget', { hasText: 'Cents for each unit.' }).waitFor();
  await page.locator('.parameter-hints-widget', { hasText: 'Gives an int, and no [link](next.html).' }).waitFor();
}));

test('rename changes every use, or says why it does not', () => withShop(async page => {
  const startRename = async word => {
    await page.locator('#input .view-line span span', { hasText: new RegExp(`^${word}$`) }).last().click();
    await page.keyboard.press('F2');
  };
  const rename = async (word, newName) => {
    await startRename(word);
    await page.locator('.rename-box input:focus').fill(newName);
    await page.keyboard.press('Enter');
  };
  await rename('rate', 'count');
  await page.locator('#message', { hasText: /^Nothing was renamed: .*clash/ }).waitFor();
  await rename('rate', 'cents');
  await shows(page, 'input', SHOP.replaceAll('rate', 'cents'));
  await startRename('depth');
  await page.locator('.monaco-editor-overlaymessage', { hasText: 'cannot rename a field' }).waitFor();
}));
