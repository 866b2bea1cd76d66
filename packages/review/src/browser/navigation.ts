import { choose } from './selection.js';

const all = (selector: string): HTMLElement[] => Array.from(document.querySelectorAll(selector));

function goTo(target: HTMLElement): void {
  const isNote = target.classList.contains('note');
  const fold = target.closest('details');
  if (fold) fold.open = true;
  const scroll = (): void => target.scrollIntoView({ block: isNote ? 'center' : 'start' });
  scroll();
  // Parts that were out of view have only now got their true heights.
  requestAnimationFrame(() => requestAnimationFrame(scroll));
  choose(isNote ? target : null);
}

export function followLinks(): void {
  addEventListener('click', (event) => {
    const link = (event.target as Element).closest('a');
    const target = document.getElementById(link?.hash.slice(1) ?? '');
    if (!link || !target) return;
    event.preventDefault();
    history.pushState(null, '', link.hash);
    goTo(target);
  });
}

/** The note after the chosen one if that is in view, and otherwise the next from what is. */
function nextIndex(notes: readonly HTMLElement[], step: number): number {
  const topOf = (note: HTMLElement): number => note.getBoundingClientRect().top;
  const chosen = notes.findIndex(
    (note) => note.classList.contains('chosen') && topOf(note) > 0 && topOf(note) < innerHeight,
  );
  // A part's place is known without laying out what is in it.
  const below = notes.findIndex(
    (note) => (note.closest('.part') ?? note).getBoundingClientRect().bottom > 0 && topOf(note) > 0,
  );
  const index = chosen >= 0 ? chosen + step : Math.max(below, 0) + Math.min(step, 0);
  return (index + notes.length) % notes.length;
}

export function stepThroughNotes(): void {
  for (const steps of all('.steps')) {
    const notes = all(`.note.${steps.dataset.kind}`);
    const move = (step: number): void => {
      const index = nextIndex(notes, step);
      steps.querySelector('output')?.replaceChildren(`${index + 1} of ${notes.length}`);
      if (notes[index]) goTo(notes[index]);
    };
    steps
      .querySelectorAll('button')
      .forEach((button, at) => (button.onclick = () => move(at === 0 ? -1 : 1)));
    addEventListener('keydown', ({ key, shiftKey, ctrlKey, metaKey, altKey }) => {
      if (key.toLowerCase() === steps.dataset.key && !ctrlKey && !metaKey && !altKey)
        move(shiftKey ? -1 : 1);
    });
  }
}

export function markPlaceOnMap(): void {
  const cells = new Map(all('nav a').map((cell) => [cell.dataset.part, cell]));
  const observer = new IntersectionObserver(
    (entries) => {
      const part = entries.findLast(({ isIntersecting }) => isIntersecting)?.target;
      const cell = cells.get(part?.id);
      if (!cell) return;
      document.querySelector('.here')?.classList.remove('here');
      cell.classList.add('here');
    },
    { rootMargin: '-50% 0px -49%' },
  );
  for (const part of all('.part')) observer.observe(part);
}
