import {
  diagonalForm,
  isAdaptive,
  type Acceptance,
  type Problem,
  type Provider,
  type System,
  type SystemFacts,
  type Verdict,
} from '@nagumo/core';
import { axisParts, reaction, restatement } from '../forms/capabilities.js';
import { defineSpace, ruledOutBy, type SpaceDefinition } from '../forms/define-space.js';
import { linearOption } from '../space/split.js';
import { withWallsAfterStep } from './after-step.js';
import { analyse, obstacleIn, type AxisAnalysis } from './analysis.js';
import { AxisDiscretisation } from './discretisation.js';
import { axisFacts } from './facts.js';
import type { AxisEstimate, AxisScheme } from './scheme.js';
import { TensorGrid } from './tensor-grid.js';
import { allRules } from './wall-rules.js';

/** A space that is a product of one scheme for each axis. */
export interface AxisSpaceDefinition extends Pick<
  SpaceDefinition,
  'name' | 'summary' | 'options' | 'reserve' | 'resolutionTest'
> {
  /** Must be quick. `robin` is the largest β on the axis's walls; a given value counts as ∞. */
  estimate(problem: Problem, axis: number, robin: number): AxisEstimate | { declined: string };
  scheme(problem: Problem, axis: number): AxisScheme;
  /** Its cost for a problem that it can treat. */
  appraise(
    problem: Problem,
    facts: SystemFacts,
    analysis: AxisAnalysis,
  ): Pick<Acceptance, 'cost' | 'reason' | 'warnings'> | { declined: string };
  /** Whether the walls are set only at the end of each step, rather than at every stage. */
  setsWallsAfterStep?(problem: Problem): boolean;
}

/** The cost of a space that should run when it is asked for, or when no other can. */
export const ON_REQUEST = 1e5;

/** Finding the modes of an axis takes a time that grows with the cube of this. */
const MOST_NODES_FOR_MODES = 1200;

const examined = new WeakMap<Problem, AxisAnalysis | { declined: string }>();

/** Done once for all such spaces. */
function examine(problem: Problem): AxisAnalysis | { declined: string } {
  let result = examined.get(problem);
  if (!result) {
    const analysis = analyse(problem);
    const declined = obstacleIn(problem, analysis);
    examined.set(problem, (result = declined ? { declined } : analysis));
  }
  return result;
}

function withheld(
  { rules, split }: AxisAnalysis,
  estimates: readonly AxisEstimate[],
  afterStep: boolean,
): Record<string, string> {
  const withholds = ruledOutBy(split);
  if (allRules(rules).some(({ feedback }) => feedback)) {
    withholds[reaction.name] = 'a wall depends on the fields, beyond a constant Robin coefficient';
  }
  if (estimates.some(({ nodes }) => nodes > MOST_NODES_FOR_MODES)) {
    for (const { name } of [diagonalForm, axisParts]) {
      withholds[name] =
        `the modes of more than ${MOST_NODES_FOR_MODES} nodes take too long to find`;
    }
  }
  for (const { name } of afterStep ? [diagonalForm, axisParts, reaction, restatement] : []) {
    withholds[name] = 'walls that are set after the step suit explicit methods only';
  }
  return withholds;
}

function check(definition: AxisSpaceDefinition, problem: Problem): Verdict<SystemFacts> {
  if (problem.axes.length === 0) return { declined: 'needs a domain' };
  const analysis = examine(problem);
  if ('declined' in analysis) return analysis;
  const afterStep = definition.setsWallsAfterStep?.(problem) ?? false;
  if (afterStep && isAdaptive(problem))
    return { declined: 'needs dt to set the walls after the step' };

  const estimates: AxisEstimate[] = [];
  for (const [axis, { name, size }] of problem.axes.entries()) {
    const rules = analysis.rules.flatMap((pairs) => pairs[axis] ?? []);
    const robin = Math.max(
      0,
      ...rules.map((rule) => (rule.kind === 'value' ? Infinity : rule.robin)),
    );
    const estimate = definition.estimate(problem, axis, robin);
    if ('declined' in estimate) return estimate;
    if (
      estimate.nodes !== size &&
      problem.fields.some(({ initial }) => initial.kind === 'values')
    ) {
      return { declined: `has ${estimate.nodes} nodes along ${name}, but ${size} initial values` };
    }
    estimates.push(estimate);
  }
  const { facts, bytes } = axisFacts(problem, analysis, estimates);
  const appraisal = definition.appraise(problem, facts, analysis);
  if ('declined' in appraisal) return appraisal;
  return { ...appraisal, facts, bytes, withholds: withheld(analysis, estimates, afterStep) };
}

export function defineAxisSpace(definition: AxisSpaceDefinition): Provider<System, SystemFacts> {
  return defineSpace({
    name: definition.name,
    summary: definition.summary,
    offers: [diagonalForm, reaction, axisParts],
    resolutionTest: definition.resolutionTest,
    options: { ...definition.options, linear: linearOption },
    reserve: (problem) =>
      problem.axes.length > 0 ? definition.reserve?.(problem) : 'needs a domain',
    check: ({ problem }) => check(definition, problem),
    discretise(problem, scope, warn) {
      const schemes = problem.axes.map((_, axis) => definition.scheme(problem, axis));
      const grid = new TensorGrid(problem, schemes, scope);
      const analysis = analyse(problem);
      return definition.setsWallsAfterStep?.(problem)
        ? withWallsAfterStep(grid, analysis.rules, warn)
        : new AxisDiscretisation(grid, analysis, warn);
    },
  });
}
