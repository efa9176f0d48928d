import type { Explanation, Reason } from '@nagumo/core';
import { print, styled, table } from './text.js';

const ROLES = ['population', 'space', 'integrator', 'backend'];

function reasonTable(reasons: readonly Reason[]): string[] {
  const rank = ({ role }: Reason): number => ROLES.indexOf(role) + 1 || ROLES.length + 1;
  const sorted = reasons.toSorted((a, b) => rank(a) - rank(b));
  return table(sorted.map(({ role, name, reason }) => [role, name, reason]));
}

export const heading = (text: string): string => styled('bold', text, process.stdout);

export function printReasons(
  plan: string,
  { chosen, declined }: Pick<Explanation, 'chosen' | 'declined'>,
): void {
  print('', heading('Plan'), `  ${plan}`);
  print('', heading('Chosen'), ...reasonTable(chosen));
  print('', heading('Not chosen'), ...reasonTable(declined));
}
