// Serves the built playground, and drives it in Chromium.

import assert from 'node:assert/strict';
import fs from 'node:fs';
import http from 'node:http';
import path from 'node:path';
import { after } from 'node:test';
import { deflateSync } from 'node:zlib';
import { chromium } from 'playwright-core';
import { chromiumPath, eventually, repository } from './common.js';

const TYPES = { '.html': 'text/html', '.css': 'text/css', '.js': 'text/javascript' };
// Below a prefix, as on a site that hosts more than this.
const server = http.createServer((request, response) => {
  const file = repository(`web/dist/playground/${request.url.slice('/play/'.length) || 'index.html'}`);
  if (!request.url.startsWith('/play/') || !fs.existsSync(file)) return response.writeHead(404).end();
  response.writeHead(200, { 'content-type': TYPES[path.extname(file)] ?? 'application/octet-stream' });
  response.end(fs.readFileSync(file));
});
await new Promise(resolve => server.listen(0, '127.0.0.1', resolve));
export const site = `http://127.0.0.1:${server.address().port}/play/`;
const browser = await chromium.launch({ executablePath: chromiumPath() });
after(() => browser.close().then(() => server.close()));

/** Runs `check` on a page, which must raise no error and ask nothing of another site. */
export async function withPage(address, options, check) {
  const context = await browser.newContext({ viewport: { width: 1360, height: 720 }, ...options });
  const page = await context.newPage();
  const faults = [];
  page.on('pageerror', error => faults.push(error.message));
  page.on('console', message => message.type() === 'error' && faults.push(message.text()));
  page.on('request', request => /^(data|blob):/.test(request.url()) || request.url().startsWith(site) || faults.push(request.url()));
  await page.goto(address);
  await page.locator('#status', { hasNotText: 'Loading' }).waitFor();
  await check(page).finally(() => context.close());
  assert.deepEqual(faults, []);
}

export const textOf = (page, id) => page.locator(`#${id} .view-line`).evaluateAll(lines => lines
  .sort((a, b) => a.offsetTop - b.offsetTop).map(line => line.textContent.replaceAll('\xa0', ' ').trimEnd()).join('\n'));

export const shows = (page, id, text) => eventually(async () => assert.equal(await textOf(page, id), text));

export async function enter(page, text) {
  await page.click('#input');
  await page.keyboard.press('Control+A');
  await page.keyboard.type(text);
}

export const link = state => `${site}#1.${deflateSync(JSON.stringify(state)).toString('base64url')}`;
