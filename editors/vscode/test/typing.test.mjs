// Programs typed key by key, with VS Code's suggestions and closing brackets left on.

import { test } from 'node:test';
import { BINARY } from '../../../web/test/common.js';
import { withVsCode } from './window.mjs';

// VS Code indents and closes brackets only once it has coloured the lines above. With this setting
// it colours them when the page is idle, which a test can wait for, and not in a worker.
const settings = { 'editor.experimental.asyncTokenization': false };

const withEmptyFile = check => withVsCode({ files: { 'typed.ori': 'true +' }, programs: [BINARY], settings }, async window => {
  await window.open('typed.ori');
  // These show that the grammar has loaded, and that the server runs.
  await window.hasColour(/^true$/, 'rgb(86, 156, 214)');
  await window.page.locator('.squiggly-error').first().waitFor();
  await window.page.click('.editor-instance .view-lines');
  await window.press('Control+A', 'Delete');
  await check(window);
});

/** Idle callbacks run in order, and VS Code's may ask for one more. */
const colouringIsDone = page => page.evaluate(async () => {
  for (let round = 0; round < 3; round++) await new Promise(resolve => requestIdleCallback(resolve));
});

/**
 * Types each line without its indentation, and goes past a closing bracket that is there already.
 * At a `▾` it waits for the word before it to be suggested, so that the next key meets the open list.
 */
async function type(window, program) {
  for (const [index, line] of program.split('\n').map(line => line.trim()).entries()) {
    const isClosed = /^[)\]}]/.test(line);
    if (isClosed) await window.press('Escape', 'ArrowDown', 'End');
    else if (index > 0) await window.press('Enter');
    await colouringIsDone(window.page);
    await window.page.keyboard.type(line.slice(isClosed ? 1 : 0).replace('▾', ''));
    if (line.endsWith('▾')) await window.suggests(line.match(/(\w+)▾/)[1]);
  }
}

// Each word that ends a line is also the start of a longer name, or of a snippet's word.
const PROGRAM = `type NoneYet = { interest: int, strength: int }

trait Account {
    @interest (self) -> int▾
    @strength (self) -> str▾
    @summary (self) -> bool▾
}

@double (sum: int, summary: str) -> Option<int> = {
    if sum > 0 then {
        log(marks: ['(', '"'], text: \`{f(sum:)}\`);
    };
    for step in 0..sum do▾
        show(step:);
    let $none_yet = summary.sum

    None▾
}`;

test('a program comes out as it was typed', () => withEmptyFile(async window => {
  await type(window, PROGRAM);
  await window.press('Enter');
  await colouringIsDone(window.page);
  await type(window, '// One,\ntwo.');
  await window.shows(`${PROGRAM.replaceAll('▾', '')}\n// One,\n// two.`);
}));

test('a snippet is suggested only where it can start', () => withEmptyFile(async window => {
  await window.page.keyboard.type('sum');
  await window.suggests('sum');
  await window.press('Enter');
  await window.shows('type Name = First | Second;');

  await window.press('Escape', 'Control+A');
  await window.page.keyboard.type('prices.sum');
  await window.press('Control+Space');
  await window.page.locator('.suggest-widget.visible', { hasText: 'No suggestions' }).waitFor();
}));
