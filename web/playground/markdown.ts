// A doc comment may come from a stranger's link, so it must not become a link, an image or HTML.

import type * as monaco from 'monaco-editor/esm/vs/editor/edcore.main.js';

const CODE_BLOCK = /^```ori\n([^]*?)\n```$/m;
const CODE_SPAN = /`([^`\n]+)`/;
/** The characters that can start a link, a tag, a table or code. Lists and emphasis stay Markdown. */
const ACTIVE_IN_TEXT = /[\\`~[\]<>&|:@.]/g;
const ACTIVE_IN_CODE = /[^\p{Letter}\p{Number} ]/gu;

const asEntity = (character: string): string => `&#${character.codePointAt(0)};`;

/** Keeps the code, lists and emphasis of the server's `markdown`, and makes the rest plain text. */
export function harmless(markdown: string): monaco.IMarkdownString {
  // `split` puts what a group has captured at the odd indices.
  const parts = markdown.split(CODE_BLOCK).map((part, index) => (index % 2 ? codeBlock(part) : prose(part)));
  return { value: parts.join(''), supportHtml: true };
}

/** The fence is longer than any run of backticks in the code, so that no line of it ends the block. */
function codeBlock(code: string): string {
  let fence = '```';
  for (const [run] of code.matchAll(/`+/g)) {
    if (run.length >= fence.length) fence = `${run}\``;
  }
  return `${fence}ori\n${code}\n${fence}`;
}

function prose(text: string): string {
  const parts = text.split(CODE_SPAN).map((part, index) =>
    (index % 2 ? `<code>${part.replace(ACTIVE_IN_CODE, asEntity)}</code>` : part.replace(ACTIVE_IN_TEXT, asEntity)));
  return parts.join('');
}
