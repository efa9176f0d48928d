import { diagonalForm, rounded, type Problem, type SystemFacts, type Verdict } from '@nagumo/core';
import { add, evaluate, symbolsOf } from '@nagumo/equations';
import { axisParts, neighbourhood, restatement } from '@nagumo/numerics';
import {
  denseWork,
  holdsField,
  isPointwise,
  reaction,
  ruledOutBy,
  surveyOf,
  systemFacts,
  wallsOf,
  type NodePlacement,
} from '@nagumo/numerics/internal';
import { fixedGain, LARGEST_GAIN } from './fitted/gain.js';
import { laggedMatrix } from './fitted/lagged-matrix.js';
import { stiffnessRatio } from './fitted/stiffness.js';
import { obstacleToModes } from './modes.js';
import { obstacleTo } from './obstacles.js';
import { MONOTONE_PECLET, schemeOf, type Scheme } from './scheme.js';
import { followsState } from './settings.js';

/** Its error on a given grid is typically that of a spectral method on a far coarser one. */
const COST_BY_ORDER: Readonly<Record<number, number>> = { 2: 100, 4: 30, 6: 10 };

/**
 * h² times the spectral radius of the second derivative: of the central stencil, of the difference
 * of fluxes, and the largest found for either beside an extrapolating wall, by node placement.
 */
const RADII: Readonly<Record<number, Record<'stencil' | 'fluxes' | NodePlacement, number>>> = {
  2: { stencil: 4, fluxes: 4, centres: 4, vertices: 4 },
  4: { stencil: 16 / 3, fluxes: (7 / 3) ** 2, centres: 6.9, vertices: 9.2 },
  6: { stencil: 272 / 45, fluxes: (149 / 60) ** 2, centres: 6.5, vertices: 11.9 },
};

function largestWavenumber(scheme: Scheme, axis: number): number {
  const { stencil, fluxes, [scheme.placement]: walls } = RADII[scheme.order];
  const inside = scheme.split.rest.every(isPointwise) ? stencil : fluxes;
  const gain = followsState(scheme) ? LARGEST_GAIN : fixedGain(scheme, axis, 2);
  return Math.sqrt(gain * (scheme.extrapolates[axis] ? walls : inside)) / scheme.spacing[axis];
}

/**
 * A slope that depends on the fields, ∂u/∂n = −βu, belongs to N. It acts on the outermost cell at
 * about the rate of L times βh/2.
 */
function wallStiffness(problem: Problem, spacing: readonly number[]): number {
  const step = 1e-6;
  let largest = 0;
  for (const [axis, pair] of wallsOf(problem).flatMap((walls) => [...walls.entries()])) {
    for (const { data } of pair ?? []) {
      const inputs = symbolsOf(data);
      for (const { name } of problem.fields.filter((field) => inputs.has(field.name))) {
        for (const sample of surveyOf(problem).samples) {
          const change =
            evaluate(data, { ...sample, [name]: sample[name] + step }) - evaluate(data, sample);
          largest = Math.max(largest, (Math.abs(change / step) * spacing[axis]) / 2 || 0);
        }
      }
    }
  }
  return largest;
}

/** High orders have central differences only. Whoever asked for those needs no warning. */
function pecletWarnings(problem: Problem, { order, advection, fields, spacing }: Scheme): string[] {
  if (order === 2 || advection === 'central') return [];
  return fields.flatMap(({ transport }) => {
    const isUnresolved = (h: number, axis: number): boolean => {
      if (!transport) return false;
      const [speed, diffusivity] = [add(...transport.speeds(axis)), transport.diffusivity(axis)];
      if (!isPointwise(speed) || !isPointwise(diffusivity)) return false;
      return surveyOf(problem).samples.some(
        (at) =>
          Math.abs(evaluate(speed, at)) * h > MONOTONE_PECLET * Math.abs(evaluate(diffusivity, at)),
      );
    };
    if (!spacing.some(isUnresolved)) return [];
    return [
      `The cell Péclet number of ${transport?.name} is above 2, where differences of order ${order} ` +
        'oscillate at steep fronts. Use order 2, refine the grid, or accept this with advection: central.',
    ];
  });
}

function withheld(problem: Problem, scheme: Scheme): Record<string, string> {
  const withholds = ruledOutBy(scheme.split);
  const withhold = (reason: string, ...capabilities: { name: string }[]): void => {
    for (const { name } of capabilities) withholds[name] = reason;
  };
  const feedback = wallsOf(problem)
    .flat(2)
    .some((wall) => wall && holdsField(problem, wall.data));
  if (feedback) withhold('a wall depends on the fields', reaction);
  if (scheme.fields.some(({ leak }) => leak)) withhold('N closes a wall to a flux', reaction);

  const modal = [diagonalForm, axisParts, reaction];
  const noModes = obstacleToModes(problem, scheme);
  if (noModes) withhold(noModes, ...modal);
  if (problem.mask) withhold('no transform makes diffusion on a mask diagonal', ...modal);
  if (followsState(scheme))
    withhold('the fitted μ follows the state', ...modal, restatement, neighbourhood);
  else withhold('no fitted μ follows the state', laggedMatrix);
  return withholds;
}

function reasonFor(problem: Problem, { order, fitting, fields }: Scheme): string {
  if (fitting) {
    const ratios = problem.fields.map((_, field) => stiffnessRatio(problem, field));
    const ratio = rounded(Math.max(...ratios), 6);
    return `second order, trigonometrically fitted; the stiffness ratio of its diffusion is ${ratio}`;
  }
  if (order > 2) return `order ${order}, up to the walls`;
  const upwinded = fields.some(({ upwind }) => upwind.includes(true));
  return `second order, for any local terms and walls${upwinded ? ', with limited upwinding' : ''}`;
}

/** Arrays of one value for each node: fluxes on faces, and their tabulated coefficients. */
function workingArrays({ axes, mask }: Problem, { fields, split }: Scheme): number {
  const perAxis = fields.map(({ transport, allFluxes }, row) => {
    if (transport?.tensors.size) return 4 * axes.length - 1;
    return allFluxes || !isPointwise(split.rest[row]) ? 2 : 0;
  });
  return (mask ? 1 : 0) + axes.length * perAxis.reduce((sum, count) => sum + count);
}

export function checkDifferences(problem: Problem): Verdict<SystemFacts> {
  const declined = obstacleTo(problem);
  if (declined) return { declined };

  const scheme = schemeOf(problem);
  const wavenumbers = problem.axes.map((_, axis) => largestWavenumber(scheme, axis));
  const facts = systemFacts(problem, scheme.split, wavenumbers);
  const restRate = facts.restRate + facts.linearRate * wallStiffness(problem, scheme.spacing);
  const working = workingArrays(problem, scheme) / problem.fields.length;
  const limiters = scheme.fields.flatMap(({ upwind }) => upwind).filter(Boolean).length;
  const fluxWork = working / 2 + (4 * limiters) / problem.fields.length;
  const extraWork = fluxWork + 0.3 * (scheme.order - 2) * problem.axes.length;
  const products = problem.axes.reduce((work, { size }) => work + 2 * denseWork(size), 0);
  const modalWork = scheme.extrapolates.includes(true)
    ? facts.rateWork + products
    : facts.modalWork;
  const padded = problem.axes.some(({ walls }) => walls);
  return {
    cost: COST_BY_ORDER[scheme.order],
    reason: reasonFor(problem, scheme),
    facts: {
      ...facts,
      restRate,
      rateWork: facts.rateWork + extraWork,
      modalWork: modalWork + fluxWork,
    },
    withholds: withheld(problem, scheme),
    warnings: pecletWarnings(problem, scheme),
    bytes: 8 * facts.size * ((padded ? 4 : 3) + working),
  };
}
