// What the user has typed, kept in the browser.
//
// There is a draft for the plain address, and one for each link whose text was edited. So a link
// that is opened, or edited, never replaces the user's own work.

import { asState, type State } from './link';

export interface Draft extends State {
  /** The fragment of the link that it started from. It is empty for the user's own draft. */
  origin: string;
  /** The fragment of the last link that was made of it, which leads back to it too. */
  sharedAs?: string;
}

type SavedDraft = Draft & { savedAt: number };

const KEY_PREFIX = 'ori-ts-fmt.draft';
/** The browser's storage is small, so only the latest drafts of links are kept. */
const MAX_DRAFTS_OF_LINKS = 50;

/** Finds the draft to show at an address with this fragment, which may be empty. */
export function findDraft(fragment: string): Draft | undefined {
  try {
    // A tab's own copy comes first, so that a reload does not show what another tab has typed.
    return [...draftsIn(sessionStorage), ...draftsIn(localStorage)]
      .find(draft => draft.origin === fragment || draft.sharedAs === fragment);
  } catch {
    // The browser allows this site no storage.
    return undefined;
  }
}

/** Returns whether the browser has kept it. */
export function saveDraft(draft: Draft): boolean {
  const key = KEY_PREFIX + draft.origin;
  const json = JSON.stringify({ ...draft, savedAt: Date.now() } satisfies SavedDraft);
  try {
    if (localStorage.getItem(key) === null) removeOldestDraftsOfLinks();
    sessionStorage.setItem(key, json);
    localStorage.setItem(key, json);
    return true;
  } catch {
    return false;
  }
}

function removeOldestDraftsOfLinks(): void {
  const ofLinks = draftsIn(localStorage).filter(draft => draft.origin);
  for (const { origin } of ofLinks.slice(MAX_DRAFTS_OF_LINKS - 1)) localStorage.removeItem(KEY_PREFIX + origin);
}

/** The latest comes first. A damaged one is passed over. */
function draftsIn(storage: Storage): SavedDraft[] {
  const drafts: SavedDraft[] = [];
  for (const key of Object.keys(storage).filter(key => key.startsWith(KEY_PREFIX))) {
    try {
      const draft = JSON.parse(storage.getItem(key) ?? '');
      if (asState(draft)) drafts.push(draft);
    } catch {
      continue;
    }
  }
  return drafts.sort((a, b) => b.savedAt - a.savedAt);
}
