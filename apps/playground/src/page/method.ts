import type { Explanation, Reason } from '@nagumo/core';
import { byId, element } from './dom.js';

function entry({ role, name, reason }: Reason): HTMLElement[] {
  return [element('dt', {}, `${role} `, element('b', {}, name)), element('dd', {}, reason)];
}

const backendLast = (reasons: readonly Reason[]): Reason[] =>
  [...reasons].sort((a, b) => Number(a.role === 'backend') - Number(b.role === 'backend'));

/** The resolver's choice, and why each other method lost. */
export function showMethod(explanation?: Explanation): void {
  const { chosen = [], declined = [] } = explanation ?? {};
  byId('method').hidden = !explanation;
  byId('chosen').replaceChildren(...backendLast(chosen).flatMap(entry));
  byId('declined').replaceChildren(...backendLast(declined).flatMap(entry));
  byId('declined-title').textContent = `Why not the other ${declined.length}`;
}
