// The playground's links and drafts: nothing that was typed or shared is lost.

import assert from 'node:assert/strict';
import { test } from 'node:test';
import { enter, link, shows, site, textOf, withPage } from './browser.js';
import { eventually } from './common.js';

const linkTo = source => link({ source, width: 80, compat: false });

/** Opens another tab of the same browser, which shares only its lasting storage with `page`. */
async function newTab(page, address) {
  const tab = await page.context().newPage();
  await tab.goto(address);
  return tab;
}

async function share(page) {
  await page.click('#share');
  await page.locator('#message', { hasText: 'The link is' }).waitFor();
  return page.url();
}

test('a shared link holds the text and the settings', () => withPage(site, {}, async page => {
  await enter(page, 'f("é😀",b)');
  await page.fill('#width', '9');
  await page.check('#compat');
  await withPage(await share(page), {}, async opened => {
    await shows(opened, 'output', 'f(\n    "é😀",\n    b,\n)\n');
    assert.ok(await opened.isChecked('#compat'));
  });
}));

test('a damaged or oversized link gives a message', async () => {
  const state = { source: 'a', width: 80, compat: false };
  for (const [address, message] of [
    [link(state).slice(0, -5), 'damaged'],
    [`${site}#what`, 'damaged'],
    [link({ ...state, width: 'wide' }), 'damaged'],
    [link({ ...state, source: ' '.repeat(2e6) }), 'more text'],
    [`${site}#1.${'A'.repeat(70_000)}`, 'more text'],
  ]) {
    await withPage(address, {}, page => page.locator('#message', { hasText: message }).waitFor());
  }
});

test('a link of the first release opens, and undo does not leave it', () =>
  withPage(`${site}#1.eJyrVirOLy1KTlWyUkovSk0t0chLzE21ilGKyj-8OkZJU0lHqTwzpSRDycrQSEcpOT-3ILFEyaqkqDS1FgBNshPd`, {}, async page => {
    await shows(page, 'output', 'greet(\n    name: "Zoë",\n)\n');
    await page.click('#input');
    for (const key of ['Control+Z', 'Control+End', '+']) await page.keyboard.press(key);
    await shows(page, 'input', 'greet(name:"Zoë")+');
  }));

test('the text and the settings outlive a reload and the tab', () => withPage(site, {}, async page => {
  await enter(page, '1+2');
  await page.fill('#width', '33');
  await page.check('#compat');
  await page.click('#theme');
  await page.reload();
  for (const tab of [page, await newTab(page, site)]) {
    await shows(tab, 'input', '1+2');
    assert.deepEqual([await tab.inputValue('#width'), await tab.isChecked('#compat')], ['33', true]);
    assert.equal(await tab.getAttribute('html', 'data-theme'), 'dark');
  }
}));

test('each of two tabs reloads its own text', () => withPage(site, {}, async page => {
  await enter(page, '1');
  const other = await newTab(page, site);
  await shows(other, 'input', '1');
  await enter(other, '2');
  await shows(other, 'output', '2\n');
  await page.reload();
  await shows(page, 'input', '1');
}));

test('what is typed after Share wins over the link, whose text can still be had', () => withPage(site, {}, async page => {
  await enter(page, '1');
  const address = await share(page);
  await enter(page, '2');
  await page.reload();
  await shows(page, 'input', '2');
  await enter(page, '3');
  await shows(await newTab(page, site), 'input', '3');

  const reopened = await newTab(page, address);
  await shows(reopened, 'input', '3');
  await reopened.getByRole('button', { name: 'Go back to the link’s text' }).click();
  await shows(reopened, 'input', '1');
  await reopened.reload();
  await shows(reopened, 'input', '1');
  await shows(await newTab(page, site), 'input', '3');
}));

test('a link that is opened and edited leaves the draft alone', () => withPage(site, {}, async page => {
  await enter(page, '1');
  await page.goto(linkTo('2'));
  await shows(page, 'input', '2');
  await enter(page, '3');
  await page.reload();
  await shows(page, 'input', '3');
  await page.goBack();
  await shows(page, 'input', '1');

  const other = await newTab(page, linkTo('4'));
  await other.getByRole('button', { name: 'Open your own text' }).click();
  await shows(other, 'input', '1');
  await shows(await newTab(page, `${site}#damaged`), 'input', '1');
}));

test('the drafts of old links make room, and never the own one', () => withPage(site, {}, async page => {
  await enter(page, '1');
  await page.evaluate(() => {
    for (let savedAt = 0; savedAt < 50; savedAt++) {
      const draft = { source: '', width: 80, compat: false, origin: `#${savedAt}`, savedAt: Date.now() + savedAt };
      localStorage.setItem(`ori-ts-fmt.draft${draft.origin}`, JSON.stringify(draft));
    }
  });
  await page.goto(linkTo('2'));
  await shows(page, 'input', '2');
  await enter(page, '3');
  const keys = await page.evaluate(() => Object.keys(localStorage));
  assert.deepEqual(['', '#0', '#1'].map(origin => keys.includes(`ori-ts-fmt.draft${origin}`)), [true, false, true]);
}));

test('damaged storage is passed over, and a browser without storage says so', () => withPage(site, {}, async page => {
  const showsExample = () => eventually(async () => assert.match(await textOf(page, 'output'), /@total/));
  await page.evaluate(() => localStorage.setItem('ori-ts-fmt.draft', '{"source":'));
  await page.reload();
  await showsExample();

  await page.addInitScript(() => Object.defineProperty(window, 'localStorage', { get: () => { throw new Error('denied'); } }));
  await page.reload();
  await showsExample();
  await enter(page, '1');
  await page.locator('#message', { hasText: 'cannot keep your text' }).waitFor();
}));
