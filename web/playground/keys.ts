// The keys that the page takes from Monaco: Ctrl+Enter formats, and Escape and then Tab leaves an editor.

export function setUpKeys(format: () => void): void {
  let tabLeaves = false;
  // This listens before Monaco does, which would indent on Tab and open a line on Ctrl+Enter.
  addEventListener('keydown', event => {
    if (event.key === 'Tab' && tabLeaves) event.stopPropagation();
    if (event.key !== 'Shift') tabLeaves = false;
    if (event.key !== 'Enter' || !(event.ctrlKey || event.metaKey)) return;
    event.preventDefault();
    event.stopPropagation();
    format();
  }, { capture: true });
  // This listens after Monaco, which stops an Escape that it has used, as to close a list.
  addEventListener('keydown', event => {
    if (event.key === 'Escape') tabLeaves = true;
  });
  addEventListener('pointerdown', () => (tabLeaves = false), { capture: true });
}
