import type { Explanation, Reason } from '@nagumo/core';
import { byId, element } from './dom.js';

function entry({ role, name, reason }: Reason): HTMLElement[] {
  return [
    element('dt', {}, element('span', { class: 'role' }, role), ' ', element('b', {}, name)),
    element('dd', {}, reason),
  ];
}

/** The resolver's choice, and why each other method lost. */
export function showMethod(explanation?: Explanation): void {
  const { chosen = [], declined = [] } = explanation ?? {};
  byId('method').hidden = !explanation;
  byId('chosen').replaceChildren(...chosen.flatMap(entry));
  byId('declined').replaceChildren(...declined.flatMap(entry));
  byId('declined-title').textContent = `Why not the other ${declined.length}`;
}
