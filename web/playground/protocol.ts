// What the page and its worker say to each other.

import type { FormatOptions, Message } from 'ori-ts-fmt';

export const TABS = ['formatted', 'tree', 'explain'] as const;
export type Tab = (typeof TABS)[number];

export interface ViewRequest {
  tab: Tab;
  source: string;
  options: FormatOptions;
}

export interface View {
  tab: Tab;
  /** Missing if a syntax error leaves nothing to show. */
  text?: string;
  /** Why the source cannot be formatted. */
  error?: string;
  /** The lines of the formatted text that the compiler rejects. */
  rejected: number[];
}

export type ToWorker = { lsp: Message } | { view: ViewRequest };
export type FromWorker = { lsp: Message } | { view: View } | { failure: string };
