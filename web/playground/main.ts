// The page: two editors, and the controls around them.

import * as monaco from 'monaco-editor/esm/vs/editor/edcore.main.js';
import { Client } from './client';
import { type Draft, findDraft, saveDraft } from './drafts';
import comments from './examples/comments.ori';
import compat from './examples/compat.ori';
import orders from './examples/orders.ori';
import { formattingEdits, provideFeatures } from './features';
import { setUpKeys } from './keys';
import { registerOri } from './language';
import { fromFragment, isSameState, isWidth, MAX_WIDTH, type State, toFragment } from './link';
import { element, offer, say, setStatus } from './page';
import type { FromWorker, ToWorker, View } from './protocol';
import { ResultPane } from './result';
import { setUpTheme } from './theme';
import './style.css';

const EXAMPLES = new Map([['Orders', orders], ['Comments', comments], ['What the compiler rejects', compat]]);

const examples = element<HTMLSelectElement>('example');

const moduleWorker = (name: string): Worker => new Worker(new URL(name, import.meta.url), { type: 'module' });

self.MonacoEnvironment = { getWorker: () => moduleWorker('editor.worker.js') };
registerOri();

const isPhone = matchMedia('(max-width: 760px), (max-height: 500px)').matches;
const FIRST_VISIT: State = { source: orders, width: isPhone ? 40 : 66, compat: false };
const options = { width: FIRST_VISIT.width, compat: FIRST_VISIT.compat };
/** The addresses of the draft in the editor. There are none until the first is opened. */
let addresses: Pick<Draft, 'origin' | 'sharedAs'> | undefined;

const worker = moduleWorker('worker.js');
const client = new Client(worker);
void provideFeatures(client);
const source = monaco.editor.createModel('', 'ori');

const shared: monaco.editor.IStandaloneEditorConstructionOptions = {
  'automaticLayout': true,
  'detectIndentation': false,
  'fixedOverflowWidgets': true,
  'folding': !isPhone,
  'fontSize': isPhone ? 12 : 14,
  'hideCursorInOverviewRuler': true,
  'lineNumbersMinChars': 3,
  'minimap': { enabled: false },
  'overviewRulerBorder': false,
  'padding': { top: 8 },
  'renderLineHighlightOnlyWhenFocus': true,
  'scrollBeyondLastLine': false,
  'semanticHighlighting.enabled': true,
  'stickyScroll': { enabled: false },
  'wordBasedSuggestions': 'off',
  // The end of a line is often the start of a longer name.
  'acceptSuggestionOnEnter': 'off',
};
const input = monaco.editor.create(element('input'), {
  ...shared,
  model: source,
  ariaLabel: 'Input',
  formatOnType: true,
  wordWrap: 'on',
});
const result = new ResultPane(shared, refresh);
client.open(source);
client.open(result.models.formatted);

function refresh(): void {
  worker.postMessage({ view: { tab: result.tab, source: source.getValue(), options } } satisfies ToWorker);
}

function show(view: View): void {
  result.show(view, options.width);
  const [line] = view.rejected;
  if (view.error) setStatus(view.error, 'error');
  else if (line) setStatus(`The Ori compiler cannot parse line ${line} of the result yet. Tick the --compat box to avoid that.`, 'warning');
  else setStatus('No syntax errors.');
}

function showFailure(cause: string): void {
  setStatus(`The formatter could not be loaded (${cause}). Check your connection, and reload the page.`, 'error');
  element('format').disabled = true;
}

function configure(changes: Partial<typeof options>): void {
  Object.assign(options, changes);
  element('width').value = element('slider').value = String(options.width);
  element('compat').checked = options.compat;
  client.configure(options);
  onChange();
}

function onChange(): void {
  refresh();
  keepDraft();
}

function keepDraft(): void {
  if (addresses && !saveDraft({ ...addresses, source: source.getValue(), ...options })) {
    say('This browser cannot keep your text. Use Share, or copy the text, before you leave.', 'error');
  }
}

function enterWidth(control: HTMLInputElement, { isFinished }: { isFinished: boolean }): void {
  if (isWidth(control.valueAsNumber)) {
    say('');
    configure({ width: control.valueAsNumber });
    return;
  }
  // The box is empty for a moment while a number is replaced, which is no mistake.
  if (isFinished || control.value) {
    say(`The width must be a whole number from 1 to ${MAX_WIDTH}, so it stays ${options.width}.`, 'error');
  }
  if (isFinished) control.value = String(options.width);
}

/** Makes the edits as one step for undo. */
function edit(edits: monaco.editor.IIdentifiedSingleEditOperation[]): void {
  input.pushUndoStop();
  input.executeEdits('playground', edits);
  input.pushUndoStop();
}

function replaceSource(text: string): void {
  edit([{ range: source.getFullModelRange(), text }]);
  input.setPosition({ lineNumber: 1, column: 1 });
  input.setScrollTop(0);
}

async function formatInput(): Promise<void> {
  const version = source.getVersionId();
  try {
    const edits = await formattingEdits(client, source);
    if (!edits) say('Nothing was formatted, because the input has a syntax error.', 'error');
    else if (version === source.getVersionId()) edit(edits);
    input.focus();
  } catch (error) {
    say((error as Error).message, 'error');
  }
}

async function share(): Promise<void> {
  const fragment = await toFragment({ source: source.getValue(), ...options });
  if (!fragment) return say('This text is too large for a link.', 'error');
  history.replaceState(null, '', fragment);
  addresses &&= { ...addresses, sharedAs: fragment };
  keepDraft();
  try {
    await navigator.clipboard.writeText(location.href);
    say('The link is copied. It holds the text and the settings.');
  } catch {
    say('The link is in the address bar. It holds the text and the settings.');
  }
}

/** Shows the draft that belongs to the address, or else the text of its link, or else an example. */
async function openAddress(): Promise<void> {
  const fragment = location.hash;
  const linked = fragment ? await fromFragment(fragment) : undefined;
  if (fragment !== location.hash) return;
  const ownDraft = findDraft('');
  if (typeof linked !== 'object') {
    open(ownDraft ?? { ...FIRST_VISIT, origin: '' });
    if (linked) say(linked, 'error');
    return;
  }
  const draft = findDraft(fragment) ?? { ...linked, origin: fragment };
  open(draft);
  if (!isSameState(draft, linked)) {
    offer('You have made changes since this link was made, and they are shown.', 'Go back to the link’s text', () => {
      addresses = { origin: fragment };
      replaceSource(linked.source);
      configure({ width: linked.width, compat: linked.compat });
    });
  } else if (ownDraft && draft.origin) {
    offer('This is the text of a link. Your own is kept apart.', 'Open your own text', () => (location.hash = ''));
  }
}

/** Puts a draft in the editor, with nothing to undo. It is not saved until it changes. */
function open({ source: text, width, compat, origin, sharedAs }: Draft): void {
  addresses = undefined;
  source.setValue(text);
  configure({ width, compat });
  addresses = { origin, sharedAs };
}

worker.addEventListener('message', ({ data }: MessageEvent<FromWorker>) => {
  if ('view' in data) show(data.view);
  if ('failure' in data) showFailure(data.failure);
});
worker.addEventListener('error', () => showFailure('its script did not start'));

source.onDidChangeContent(() => {
  say('');
  // Otherwise the same example could not be chosen again.
  if (source.getValue() !== EXAMPLES.get(examples.value)) examples.value = '';
  onChange();
});

addEventListener('hashchange', openAddress);

examples.append(...[...EXAMPLES.keys()].map(name => new Option(name)));
examples.onchange = () => EXAMPLES.has(examples.value) && replaceSource(EXAMPLES.get(examples.value) ?? '');
for (const control of [element('width'), element('slider')]) {
  control.oninput = () => enterWidth(control, { isFinished: false });
  control.onchange = () => enterWidth(control, { isFinished: true });
}
element('compat').onchange = () => configure({ compat: element('compat').checked });
element('format').onclick = formatInput;
element('share').onclick = share;

setUpKeys(formatInput);
setUpTheme();
void openAddress();
