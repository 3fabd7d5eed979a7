// The text and the settings in a link's fragment: `#1.` and deflated JSON in base64url.

export interface State {
  source: string;
  width: number;
  compat: boolean;
}

export const MAX_WIDTH = 1000;
const VERSION = '#1.';
/** In characters of the fragment, and in bytes of what it unpacks to. */
const MAX_FRAGMENT = 64_000;
const MAX_STATE = 1_000_000;

const TOO_LARGE = 'This link holds more text than the playground opens.';
const DAMAGED = 'This link is damaged, perhaps cut short, so its text cannot be shown.';

export const isWidth = (width: unknown): width is number =>
  Number.isInteger(width) && (width as number) >= 1 && (width as number) <= MAX_WIDTH;

/** The state in a value that was read from outside, or `undefined` if it holds none. */
export function asState(value: unknown): State | undefined {
  const { source, width, compat } = Object(value);
  const isState = typeof source === 'string' && isWidth(width) && typeof compat === 'boolean';
  return isState ? { source, width, compat } : undefined;
}

export const isSameState = (a: State, b: State): boolean =>
  a.source === b.source && a.width === b.width && a.compat === b.compat;

/** `undefined` if the text is too large for a link. */
export async function toFragment(state: State): Promise<string | undefined> {
  const json = new Blob([JSON.stringify(state)]);
  if (json.size > MAX_STATE) return undefined;
  const packed = await new Response(json.stream().pipeThrough(new CompressionStream('deflate'))).arrayBuffer();
  const base64 = btoa(Array.from(new Uint8Array(packed), byte => String.fromCharCode(byte)).join(''));
  const fragment = VERSION + base64.replaceAll('+', '-').replaceAll('/', '_').replaceAll('=', '');
  return fragment.length <= MAX_FRAGMENT ? fragment : undefined;
}

/** The state, or else a message for the user. */
export async function fromFragment(fragment: string): Promise<State | string> {
  if (fragment.length > MAX_FRAGMENT) return TOO_LARGE;
  if (!fragment.startsWith(VERSION)) return DAMAGED;
  try {
    const base64 = fragment.slice(VERSION.length).replaceAll('-', '+').replaceAll('_', '/');
    const packed = new Blob([Uint8Array.from(atob(base64), character => character.charCodeAt(0))]);
    const reader = packed.stream().pipeThrough(new DecompressionStream('deflate')).getReader();
    const chunks: BlobPart[] = [];
    for (let size = 0, next; !(next = await reader.read()).done; chunks.push(next.value)) {
      if ((size += next.value.length) > MAX_STATE) return TOO_LARGE;
    }
    return asState(JSON.parse(await new Blob(chunks).text())) ?? DAMAGED;
  } catch {
    return DAMAGED;
  }
}
