// The playground's editors and controls. With SCREENSHOTS set to a folder, it saves pictures there.

import assert from 'node:assert/strict';
import path from 'node:path';
import { test } from 'node:test';
import { enter, shows, site, textOf, withPage } from './browser.js';
import { eventually } from './common.js';

test('typing, an error, Format and undo', () => withPage(site, {}, async page => {
  await enter(page, 'let $n=1+');
  await page.locator('#input .squiggly-error').waitFor();
  await page.locator('#status', { hasText: 'Line 1, column 10: expected an expression' }).waitFor();
  await page.keyboard.type('2');
  await shows(page, 'output', 'let $n = 1 + 2;\n');
  await page.locator('#input .squiggly-error').waitFor({ state: 'detached' });

  for (const format of [() => page.click('#format'), () => page.keyboard.press('Control+Enter')]) {
    await format();
    await shows(page, 'input', 'let $n = 1 + 2;\n');
    await page.keyboard.press('Control+Z');
    await shows(page, 'input', 'let $n=1+2');
  }
}));

test('the width, --compat and the tabs, by keyboard', () => withPage(site, {}, async page => {
  await enter(page, 'let $a = "good morning"');
  const ruler = () => page.locator('#output .view-ruler').evaluate(it => it.offsetLeft);
  const wide = await ruler();
  await page.fill('#width', '20');
  await shows(page, 'output', 'let $a =\n    "good morning";\n');
  assert.ok(await ruler() < wide / 3);
  await page.locator('#output .squiggly-warning').hover({ force: true });
  await page.locator('.monaco-hover', { hasText: 'yet; tick the --compat box above, and format again' }).waitFor();
  await page.press('#compat', 'Space');
  await shows(page, 'output', 'let $a = "good morning";\n');

  await page.click('#input');
  for (const key of ['Escape', 'Tab', 'ArrowRight']) await page.keyboard.press(key);
  await eventually(async () => assert.match(await textOf(page, 'output'), /rhs: string_literal/));
  await page.keyboard.press('ArrowRight');
  await eventually(async () => assert.match(await textOf(page, 'output'), /scope value: hang pinned/));
}));

test('a bracket or a quote in a character gets no closer', () => withPage(site, {}, async page => {
  for (const text of ["'('", `'"'`, "'`'", "b'['", String.raw`'\"'`, "f('{', ')', g(1))"]) {
    await enter(page, text);
    await shows(page, 'input', text);
  }
  await enter(page, "'a' + f(");
  await shows(page, 'input', "'a' + f()");
}));

test('Tab stays in the editor after an Escape that only closed the completion list', () => withPage(site, {}, async page => {
  await enter(page, '@area (side: int) -> int = si');
  await page.locator('.suggest-widget .monaco-list-row', { hasText: 'side' }).first().waitFor();
  for (const key of ['Escape', 'Tab', '+']) await page.keyboard.press(key);
  await shows(page, 'input', '@area (side: int) -> int = si   +');
}));

test('with a syntax error, no tab shows an earlier program', () => withPage(site, {}, async page => {
  await page.click('#tab-explain');
  await eventually(async () => assert.match(await textOf(page, 'output'), /scope/));
  await enter(page, '1 +');
  for (const tab of ['explain', 'formatted']) {
    await page.click(`#tab-${tab}`);
    await shows(page, 'output', 'Line 1, column 4: expected an expression, found the end of the file');
  }
}));

test('a bad width gets a message, and gives way to the last good one', () => withPage(site, {}, async page => {
  for (const width of ['0', '2.5', '1001', '']) {
    await page.fill('#width', '50');
    await page.press('#width', 'Enter');
    await page.locator('#message').waitFor({ state: 'hidden' });
    await page.fill('#width', width);
    await page.press('#width', 'Enter');
    await page.locator('#message', { hasText: 'a whole number from 1 to 1000, so it stays 50' }).waitFor();
    assert.equal(await page.inputValue('#width'), '50');
  }
}));

test('if the WebAssembly does not load, the visitor is told what to do', () => withPage(site, {}, async page => {
  await page.context().route('**/*.wasm', route => route.fulfill({ body: 'Down for repairs' }));
  await page.reload();
  const message = /^The formatter could not be loaded \(.*is not WebAssembly\)\. Check your connection, and reload the page\.$/;
  await page.locator('#status', { hasText: message }).waitFor();
  assert.ok(await page.isDisabled('#format'));
}));

test('light and dark, wide and on a phone held either way', async () => {
  const viewports = {
    wide: { width: 1360, height: 720 },
    phone: { width: 375, height: 740 },
    sideways: { width: 667, height: 300 },
  };
  for (const [name, viewport] of Object.entries(viewports)) {
    for (const colorScheme of ['light', 'dark']) {
      await withPage(site, { viewport, colorScheme }, async page => {
        const paper = await page.locator('#input .monaco-editor').evaluate(it => getComputedStyle(it).backgroundColor);
        assert.equal(paper, colorScheme === 'dark' ? 'rgb(30, 34, 42)' : 'rgb(255, 255, 255)');
        assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), viewport.width);
        for (const id of ['#input', '#output']) assert.ok((await page.locator(id).boundingBox()).height > 200, `${name} ${id}`);
        if (!process.env.SCREENSHOTS) return;
        await page.waitForTimeout(1500);
        await page.screenshot({ path: path.join(process.env.SCREENSHOTS, `${name}-${colorScheme}.png`) });
      });
    }
  }
});
