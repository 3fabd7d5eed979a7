// The packed tarball in a Vite project with no settings, in Chromium.

import assert from 'node:assert/strict';
import { after, test } from 'node:test';
import { chromium } from 'playwright-core';
import { build, createServer, preview } from 'vite';
import { chromiumPath } from './common.js';
import { projectWithPackage } from './project.js';

const { root, write } = projectWithPackage();
write({
  'index.html': '<script type="module" src="/main.js"></script>',
  'main.js': `import { format, init } from 'ori-ts-fmt';
    const show = text => document.body.append(Object.assign(document.createElement('pre'), { textContent: text }));
    init().then(() => format('a+b'), error => error.message).then(show);`,
});
const browser = await chromium.launch({ executablePath: chromiumPath() });
after(() => browser.close());
const local = { host: '127.0.0.1', port: 0 };

async function shownBy(server) {
  try {
    const page = await browser.newPage();
    await page.goto(server.resolvedUrls.local[0]);
    return await page.locator('pre').textContent();
  } finally {
    await server.close();
  }
}

const development = async settings => (await createServer({ root, logLevel: 'warn', server: local, ...settings })).listen();

test('the development server', async () => {
  assert.equal(await shownBy(await development({})), 'a + b\n');
});

test('where the file cannot be found, the error names the setting that helps', async () => {
  const elsewhere = { cacheDir: 'cache' };
  assert.match(await shownBy(await development(elsewhere)), /is not WebAssembly.*`optimizeDeps\.exclude`/);
  assert.equal(await shownBy(await development({ ...elsewhere, optimizeDeps: { exclude: ['ori-ts-fmt'] } })), 'a + b\n');
});

test('the build', async () => {
  await build({ root, logLevel: 'warn' });
  assert.equal(await shownBy(await preview({ root, logLevel: 'warn', preview: local })), 'a + b\n');
});
