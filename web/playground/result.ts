// The result pane: its tabs, and the read-only editor that shows the selected one.

import * as monaco from 'monaco-editor/esm/vs/editor/edcore.main.js';
import { element } from './page';
import { type Tab, TABS, type View } from './protocol';

export class ResultPane {
  tab: Tab = 'formatted';
  readonly models = {
    formatted: monaco.editor.createModel('', 'ori'),
    tree: monaco.editor.createModel(''),
    explain: monaco.editor.createModel(''),
    error: monaco.editor.createModel(''),
  };
  private readonly editor: monaco.editor.IStandaloneCodeEditor;
  /** Where each model was scrolled to, so that a passing syntax error does not lose the place. */
  private readonly viewStates = new Map<monaco.editor.ITextModel | null, monaco.editor.ICodeEditorViewState | null>();

  constructor(options: monaco.editor.IStandaloneEditorConstructionOptions, private readonly onSelect: () => void) {
    this.editor = monaco.editor.create(element('output'), {
      ...options,
      model: null,
      ariaLabel: 'Result',
      // Monaco's highlighter throws when its model is replaced, as a change of tab does.
      occurrencesHighlight: 'off',
      readOnly: true,
      renderValidationDecorations: 'on',
    });
    TABS.forEach((tab, index) => {
      element(`tab-${tab}`).onclick = () => this.select(tab);
      element(`tab-${tab}`).onkeydown = ({ key }) => {
        const step = { ArrowLeft: -1, ArrowRight: 1 }[key];
        if (!step) return;
        this.select(TABS[(index + step + TABS.length) % TABS.length]);
        element(`tab-${this.tab}`).focus();
      };
    });
    this.markSelectedTab();
  }

  /** Shows the view's text, or else its error. An earlier text could be of another program. */
  show({ tab, text, error }: View, width: number): void {
    if (tab !== this.tab) return;
    const isError = text === undefined;
    const model = this.models[isError ? 'error' : tab];
    const content = text ?? error ?? '';
    if (content !== model.getValue()) model.applyEdits([{ range: model.getFullModelRange(), text: content }]);
    this.editor.updateOptions({
      lineNumbers: isError ? () => '' : 'on',
      rulers: model === this.models.formatted ? [width] : [],
      wordWrap: isError ? 'on' : 'off',
    });
    element('output').classList.toggle('failed', isError);
    if (model === this.editor.getModel()) return;
    this.viewStates.set(this.editor.getModel(), this.editor.saveViewState());
    this.editor.setModel(model);
    this.editor.restoreViewState(this.viewStates.get(model) ?? null);
  }

  private select(tab: Tab): void {
    this.tab = tab;
    this.markSelectedTab();
    this.onSelect();
  }

  private markSelectedTab(): void {
    for (const tab of TABS) {
      Object.assign(element(`tab-${tab}`), { ariaSelected: String(tab === this.tab), tabIndex: tab === this.tab ? 0 : -1 });
    }
    element('output').setAttribute('aria-labelledby', `tab-${this.tab}`);
  }
}
