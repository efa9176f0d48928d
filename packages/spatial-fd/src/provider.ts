import { backend, diagonalForm, type Problem } from '@nagumo/core';
import { axisParts, neighbourhood, type RestatedProblem } from '@nagumo/numerics';
import { defineSpace, reaction, Scope, type Discretisation } from '@nagumo/numerics/internal';
import { checkDifferences } from './check.js';
import { Differences } from './discretisation.js';
import { laggedMatrix } from './fitted/lagged-matrix.js';
import { unreachedWallWarning } from './mask/reach.js';
import { Mesh } from './mesh.js';
import { restatedScheme } from './scheme.js';
import { options } from './settings.js';

/** `whole` is the problem being solved, of which `problem` may be a part. */
export function differencesOf(problem: Problem, scope: Scope, whole = problem): Differences {
  return new Differences(new Mesh(problem, scope, restatedScheme(problem, whole)));
}

function discretise(
  problem: RestatedProblem,
  scope: Scope,
  warn: (message: string) => void,
  whole: Problem,
): Discretisation {
  const { linearises } = problem;
  if (!linearises) {
    const mesh = new Mesh(problem, scope, restatedScheme(problem, whole));
    const warning = problem === whole && unreachedWallWarning(mesh);
    if (warning) warn(warning);
    return new Differences(mesh);
  }
  return {
    system: () => differencesOf(problem, scope).system(),
    rightHandSide: () =>
      differencesOf(linearises.problem, scope, whole).linearised(problem, linearises.withTime),
  };
}

const space = defineSpace({
  name: 'fd',
  summary: 'finite differences of order 2, 4 or 6; masks, tensors and upwinding at order 2',
  offers: [diagonalForm, reaction, axisParts, neighbourhood],
  handles: ['mask', 'device'],
  sealsWalls: true,
  options,
  check(context) {
    const { problem } = context;
    if (context.factsOf(backend).hasDevice && problem.solver.fitting === 'estimate') {
      return { declined: 'estimates μ on the host, so fitting: estimate cannot run on a GPU' };
    }
    return checkDifferences(problem);
  },
  discretise,
});

export const differences: typeof space = {
  ...space,
  offers: [...(space.offers ?? []), laggedMatrix],
  create(context) {
    const { problem } = context;
    const scope = (): Scope => new Scope(context.get(backend), problem.parameters);
    context.offer(laggedMatrix, () => differencesOf(problem, scope()).laggedMatrix());
    return space.create(context);
  },
};
