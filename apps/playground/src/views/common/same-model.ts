import type { Problem } from '@nagumo/core';
import type { OpenProblem } from '../view.js';

export const namesOf = ({ fields }: Problem): string[] => fields.map(({ name }) => name);

/** While a model is only tuned, a view keeps what the user has chosen for it. */
export function isSameModel(before: OpenProblem | undefined, { problem }: OpenProblem): boolean {
  if (!before || before.problem.title !== problem.title) return false;
  return String(namesOf(before.problem)) === String(namesOf(problem));
}
