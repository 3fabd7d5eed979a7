// Light or dark: as the system is, unless the user has chosen the other.

import * as monaco from 'monaco-editor/esm/vs/editor/edcore.main.js';
import { element } from './page';

type Theme = 'light' | 'dark';

const KEY = 'ori-ts-fmt.theme';
const prefersDark = matchMedia('(prefers-color-scheme: dark)');

const systemTheme = (): Theme => (prefersDark.matches ? 'dark' : 'light');

export function setUpTheme(): void {
  apply(chosenTheme() ?? systemTheme());
  prefersDark.onchange = () => apply(chosenTheme() ?? systemTheme());
  element('theme').onclick = () => choose(element('theme').ariaPressed === 'true' ? 'light' : 'dark');
}

function apply(theme: Theme): void {
  document.documentElement.dataset.theme = theme;
  element('theme').ariaPressed = String(theme === 'dark');
  monaco.editor.setTheme(theme);
}

function choose(theme: Theme): void {
  apply(theme);
  try {
    if (theme === systemTheme()) localStorage.removeItem(KEY);
    else localStorage.setItem(KEY, theme);
  } catch {
    // Without storage the choice lasts until the page is left.
  }
}

function chosenTheme(): Theme | undefined {
  try {
    const stored = localStorage.getItem(KEY);
    return stored === 'light' || stored === 'dark' ? stored : undefined;
  } catch {
    return undefined;
  }
}
