import { diagonalForm, type Problem, type SystemFacts, type Verdict } from '@nagumo/core';
import { contains } from '@nagumo/equations';
import { axisParts, LAST_RESORT } from '@nagumo/numerics';
import {
  denseWork,
  ignitionWarning,
  isPerAxis,
  product,
  reaction,
  ruledOutBy,
  systemFacts,
  transformWork,
} from '@nagumo/numerics/internal';
import { stiffnessOf } from './line-schemes.js';
import { checkLocalTerms } from './local-terms.js';
import { obstacleTo } from './obstacles.js';
import {
  fractionalNodes,
  isFractional,
  isLineScheme,
  orderOf,
  schemeOf,
  spacingsOf,
  withPlacement,
} from './scheme.js';
import { fractionalSplit } from './split.js';

const REASONS = {
  transfer: 'a power of the second-order difference Laplacian, diagonal in sines and cosines',
  elements: 'a power of the Laplacian of linear finite elements, diagonal in sines and cosines',
  centred: 'second-order centred differences for the Riesz derivative along each axis',
  grunwald: 'first-order Grünwald-Letnikov differences for the Riesz derivative along each axis',
  riesz: 'first-order L2 differences for the Riesz derivative along each axis',
  caputo: 'L2 differences for the left Caputo derivative along each axis',
};

/** How much faster the scheme damps the shortest wave than matrix transfer does, at most. */
function extraStiffness(problem: Problem, alpha: number): number {
  const scheme = schemeOf(problem);
  const overAxes = isPerAxis(problem) ? problem.axes.length ** Math.max(0, 1 - alpha / 2) : 1;
  if (isLineScheme(scheme)) return overAxes * stiffnessOf(scheme, alpha);
  return overAxes * (scheme === 'elements' ? 3 ** (alpha / 2) : 1);
}

export function checkFractional(given: Problem): Verdict<SystemFacts> {
  const nodes = given.fields.flatMap(({ equation }) => fractionalNodes(equation));
  if (nodes.length === 0) return { declined: 'is for equations with a fractional_laplacian' };
  const declined = obstacleTo(given);
  if (declined) return { declined };
  const problem = withPlacement(given);
  const local = checkLocalTerms(problem);
  if ('declined' in local) return local;

  const scheme = schemeOf(problem);
  const split = fractionalSplit(problem);
  const facts = systemFacts(
    problem,
    split,
    spacingsOf(problem).map((h) => 2 / h),
  );
  const stiffness = Math.max(
    ...nodes.map((node) => extraStiffness(problem, orderOf(problem, node))),
  );
  const sizes = problem.axes.map(({ size }) => size);
  const lineWork = sizes.reduce((work, size) => work + denseWork(size), 0);
  const operatorWork = isLineScheme(scheme) ? lineWork : transformWork(problem);
  const isInRest = split.rest.some((rest) => contains(rest, isFractional));
  const entries = isLineScheme(scheme) ? sizes.reduce((sum, size) => sum + size * size, 0) : 0;
  const noEigenbasis = 'the Caputo difference has no well-conditioned eigenbasis';
  const ignition = isLineScheme(scheme) ? undefined : ignitionWarning(problem, facts);
  return {
    cost: local.cost * (ignition ? LAST_RESORT : 1),
    reason: REASONS[scheme],
    facts: {
      ...facts,
      linearRate: stiffness * facts.linearRate,
      restRate: (isInRest ? stiffness : 1) * facts.restRate,
      rateWork: facts.rateWork + operatorWork + 2,
      modalWork:
        facts.rateWork +
        operatorWork * (isLineScheme(scheme) ? 2 : 1) +
        (isInRest ? operatorWork : 0),
    },
    withholds: {
      ...ruledOutBy(split),
      ...(scheme === 'caputo' &&
        Object.fromEntries(
          [diagonalForm, reaction, axisParts].map(({ name }) => [name, noEigenbasis]),
        )),
    },
    warnings: ignition ? [ignition] : [],
    bytes: (local.bytes ?? 0) + 8 * nodes.length * (6 * product(sizes) + 6 * entries),
  };
}
