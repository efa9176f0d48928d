import type { Problem } from '../contracts/problem.js';
import type { Part } from './provider.js';

export const hasOpenEnd = ({ axes }: Problem): boolean =>
  axes.some(({ walls }) => walls?.some((side) => side.some(({ open }) => open)));

/** The parts that the problem has. */
export function partsOf(problem: Problem): Part[] {
  const has: Record<Part, unknown> = {
    // A refusal names the first. These two would otherwise hide behind the noise that goes with them.
    boundary: problem.fields.some((field) => field.boundary),
    bounds: problem.fields.some((field) => field.bounds),
    noise: problem.fields.some((field) => field.noise),
    events: problem.events?.length,
    mask: problem.mask,
    network: problem.network,
    constraints: problem.constraints,
    morphology: problem.morphology,
    'open-ends': hasOpenEnd(problem),
  };
  return (Object.keys(has) as Part[]).filter((part) => has[part]);
}
