import { byId, element } from './dom.js';

export interface Notice {
  readonly kind: 'error' | 'warning' | 'note';
  readonly text: string;
}

/** Leaves a live region alone if nothing has changed, so that a screen reader does not repeat it. */
export function showNotices(id: string, notices: readonly Notice[]): void {
  const region = byId(id);
  if (region.textContent === notices.map(({ text }) => text).join('')) return;
  region.replaceChildren(
    ...notices.map(({ kind, text }) => element('p', { class: `notice ${kind}` }, text)),
  );
}

export function errorNotice(error: unknown): Notice {
  return { kind: 'error', text: error instanceof Error ? error.message : String(error) };
}
