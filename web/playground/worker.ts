// All work on the text happens here, so that the page never freezes.

import { explain, formatWithReport, init, LanguageServer, OriError, syntaxTree } from 'ori-ts-fmt';
import type { FromWorker, ToWorker, View, ViewRequest } from './protocol';

const post = (message: FromWorker): void => postMessage(message);
// With an address of its own, `init` leaves out its advice on bundlers, which is not for a visitor.
const starting = init(new URL('ori-ts-fmt.wasm', import.meta.url))
  .then(() => new LanguageServer())
  .catch((error: Error) => post({ failure: error.message }));

/** Only the latest is worth making. */
let wanted: ViewRequest | undefined;
let working = false;

addEventListener('message', async ({ data }: MessageEvent<ToWorker>) => {
  const server = await starting;
  if (!server) return;
  if ('lsp' in data) server.receive(data.lsp);
  else wanted = data.view;
  if (!working) setTimeout(work, 0, server);
  working = true;
});

/** One piece at a time, so that newer messages can arrive between them. */
function work(server: LanguageServer): void {
  const replies = server.step();
  if (replies) {
    replies.forEach(lsp => post({ lsp }));
  } else if (wanted) {
    post({ view: view(wanted) });
    wanted = undefined;
  } else {
    working = false;
    return;
  }
  setTimeout(work, 0, server);
}

function view({ tab, source, options }: ViewRequest): View {
  const result: View = { tab, rejected: [] };
  try {
    if (tab === 'tree') result.text = syntaxTree(source);
    const { text, rejections } = formatWithReport(source, options);
    result.text ??= tab === 'explain' ? explain(source, options) : text;
    result.rejected = rejections.map(place => place.line);
  } catch (error) {
    const place = error instanceof OriError ? `Line ${error.line}, column ${error.column}: ` : '';
    result.error = place + (error as Error).message;
  }
  return result;
}
