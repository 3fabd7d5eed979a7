// The page's elements, and the two lines in which it speaks to the user.

export const element = <T extends HTMLElement = HTMLInputElement>(id: string): T => document.getElementById(id) as T;

/** The footer, which says whether the input can be formatted. */
export function setStatus(text: string, className: '' | 'warning' | 'error' = ''): void {
  Object.assign(element('status'), { textContent: text, className });
}

/** The line above the editors, which answers what the user has just done. Empty text hides it. */
export function say(text: string, className: '' | 'error' = ''): void {
  Object.assign(element('message'), { textContent: text, className, hidden: !text });
}

/** As `say`, with a button after the text. */
export function offer(text: string, label: string, onclick: () => void): void {
  say(`${text} `);
  element('message').append(Object.assign(document.createElement('button'), { textContent: label, onclick }));
}
