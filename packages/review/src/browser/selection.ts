const panel = document.querySelector('aside');

/** Outlines a note and its line, and shows the rest of what was read there. */
export function choose(note: HTMLElement | null): void {
  for (const old of Array.from(document.querySelectorAll('.chosen')))
    old.classList.remove('chosen');
  if (!panel) return;
  panel.hidden = !note;
  if (!note) return;
  const title = document.createElement('strong');
  title.textContent = note.textContent;
  panel.className = note.classList[1] ?? '';
  panel.replaceChildren(title, `\n${note.dataset.details}`);
  note.classList.add('chosen');
  note.parentElement?.querySelector(`[data-note="${note.id}"]`)?.classList.add('chosen');
}

export function chooseOnClick(): void {
  const noteAt = (target: Element): HTMLElement | null =>
    target.closest('.note') ??
    document.getElementById(target.closest('[data-note]')?.getAttribute('data-note') ?? '');
  for (const type of ['click', 'focusin']) {
    document
      .querySelector('main')
      ?.addEventListener(type, ({ target }) => choose(noteAt(target as Element)));
  }
  addEventListener('keydown', ({ key }) => key === 'Escape' && choose(null));
}
