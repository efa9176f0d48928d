// Outputs with derivatives, which a space evaluates as the rates of further fields.
import { NagumoError, type Expression, type Problem, type ProblemOutput } from '@nagumo/core';
import { apply } from '@nagumo/equations';
import { isPointwise } from '../space/split.js';
import { isDifferentiated } from '../space/walls.js';
import { restatedWith } from './nodal-formulas.js';

export const spatialOutputs = ({ outputs = [] }: Problem): ProblemOutput[] =>
  outputs.filter(({ formula }) => !isPointwise(formula));

/** On its own, dx(u) would be taken for a flux, which ends at the edge of a mask. In a function it is a slope. */
export const asRate = (formula: Expression): Expression =>
  isPointwise(formula) ? formula : apply('max', formula, formula);

export function refuseOutput(
  problem: Problem,
  name: string,
  clause: string,
  remedy: string,
): never {
  const place = problem.places?.[`outputs.${name}`] ?? problem.places?.outputs;
  throw new NagumoError('input', `The output "${name}" ${clause}.`, { place, remedy });
}

/** Walls have no hold on a field that no equation differentiates, so its slope beside them is unknown. */
function demandWalls(problem: Problem, { name, formula }: ProblemOutput): void {
  const withOutput = { ...problem, alongside: [formula] };
  for (const [axis, { name: along, walls }] of problem.axes.entries()) {
    const free = problem.fields.find(
      (_, f) => isDifferentiated(withOutput, f, axis) && !isDifferentiated(problem, f, axis),
    );
    if (!walls || !free) continue;
    refuseOutput(
      problem,
      name,
      `differentiates ${free.name} along ${along}, where it has no wall conditions`,
      'Between walls, differentiate only what some equation differentiates along the same axis.',
    );
  }
}

/** What a space must accept beside the problem itself; undefined if no output has a derivative. */
export function withSpatialOutputs(problem: Problem): Problem | undefined {
  const outputs = spatialOutputs(problem);
  if (outputs.length === 0) return undefined;
  for (const output of outputs) demandWalls(problem, output);
  return restatedWith(problem, {
    // These name the further fields, and so the outputs in a space's reason for declining.
    inputs: outputs.map(({ name }) => `"${name}"`),
    equations: problem.fields.map(({ equation }) => equation),
    extras: outputs.map(({ formula }) => asRate(formula)),
  });
}
