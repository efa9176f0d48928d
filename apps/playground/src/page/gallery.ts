import { models, type Model } from '@nagumo/models';
import { byId, element } from './dom.js';

/** Summaries begin with the kind of model, as in "2-D: …". */
const SHELVES: readonly [string, (model: Model) => boolean][] = [
  ['In the plane', ({ summary }) => summary.startsWith('2-D')],
  ['On a line', ({ summary }) => summary.startsWith('1-D')],
  ['In space', ({ summary }) => summary.startsWith('3-D')],
  ['Populations', ({ command }) => command === 'population'],
  ['Cells and other systems', () => true],
];

function card({ name, summary }: Model): HTMLElement {
  const picture = element('img', { loading: 'lazy', src: `thumbnails/${name}.svg`, alt: '' });
  picture.addEventListener('error', () => (picture.style.visibility = 'hidden'));
  const text = element('span', { class: 'hint' }, summary.replace(/^(\d-D|ODE): /, ''));
  return element('a', { href: `#model=${name}` }, picture, element('b', {}, name), text);
}

function shelvesFor(words: readonly string[]): HTMLElement[] {
  const found = models.filter(({ name, summary }) =>
    words.every((word) => `${name} ${summary}`.toLowerCase().includes(word)),
  );
  if (found.length === 0) return [element('p', {}, 'No model has these words.')];
  return SHELVES.flatMap((shelf) => {
    const own = found.filter((model) => SHELVES.find(([, holds]) => holds(model)) === shelf);
    if (own.length === 0) return [];
    return [element('h3', {}, shelf[0]), element('div', { class: 'shelf' }, ...own.map(card))];
  });
}

/** Each card is a link, so Back returns to what was in the editor. */
export function setUpGallery(): void {
  const dialog = byId<HTMLDialogElement>('gallery');
  const search = byId<HTMLInputElement>('search');
  const fill = (): void =>
    byId('shelves').replaceChildren(...shelvesFor(search.value.toLowerCase().split(/\s+/)));
  search.addEventListener('input', fill);
  byId('open-gallery').addEventListener('click', () => {
    fill();
    dialog.showModal();
  });
  dialog.addEventListener('click', ({ target }) => {
    if (target === dialog || (target as Element).closest('a, #close-gallery')) dialog.close();
  });
}
