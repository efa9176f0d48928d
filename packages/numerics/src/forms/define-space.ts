import {
  backend,
  diagonalForm,
  outputs,
  rightHandSide,
  space,
  triggers,
  type Capability,
  type DiagonalForm,
  type ModeBlock,
  type Problem,
  type Provider,
  type RightHandSide,
  type System,
  type SystemFacts,
} from '@nagumo/core';
import type { LinearSplit } from '@nagumo/equations';
import { leakOf } from '../space/divergence.js';
import { illPosedWarning } from '../space/ill-posed.js';
import { withResolutionWarning, type ResolutionTest } from '../space/resolution.js';
import { Scope } from '../space/scope.js';
import { isPointwise } from '../space/split.js';
import { idleWallWarnings } from '../space/walls.js';
import {
  axisParts,
  neighbourhood,
  reaction,
  restatement,
  type Reaction,
  type RestatedProblem,
} from './capabilities.js';
import { nodalOutputs } from './outputs.js';
import { withSpatialOutputs } from './spatial-outputs.js';
import { nodalTriggers } from './triggers.js';

/** A problem on a grid. Each optional method serves the capability of its name. */
export interface Discretisation {
  system(): System;
  rightHandSide(): RightHandSide;
  diagonalForm?(): DiagonalForm;
  reaction?(): Reaction;
  axisParts?(): readonly (readonly ModeBlock[])[];
  neighbourhood?(): (node: number) => readonly number[];
}

export interface SpaceDefinition extends Omit<
  Provider<System, SystemFacts>,
  'provides' | 'needs' | 'offers' | 'create'
> {
  /** Beyond the right-hand side, restatement, triggers and outputs. */
  readonly offers: readonly Capability[];
  /** It stops a field's whole flux at a no-flux wall. Other spaces decline where a zero slope does not. */
  readonly sealsWalls?: boolean;
  readonly resolutionTest?: ResolutionTest;
  /**
   * It is also called for restated problems, so it should do little until a form is asked for.
   * `whole` is the problem being solved, of which `problem` may be a part.
   */
  readonly discretise: (
    problem: RestatedProblem,
    scope: Scope,
    warn: (message: string) => void,
    whole: Problem,
  ) => Discretisation;
}

function leakIn(problem: Problem): string | undefined {
  for (const [field, { name }] of problem.fields.entries()) {
    const wall = leakOf(problem, field);
    if (!wall) continue;
    return (
      `cannot close ${wall} to the part of the flux of ${name} that a zero slope lets through ` +
      '(for a zero slope, write { derivative: 0 })'
    );
  }
  return undefined;
}

export function defineSpace({
  discretise,
  sealsWalls,
  resolutionTest,
  ...definition
}: SpaceDefinition): Provider<System, SystemFacts> {
  return {
    ...definition,
    provides: space,
    needs: [backend],
    offers: [rightHandSide, restatement, triggers, outputs, ...definition.offers],
    check(context) {
      const verdict = definition.check(context);
      if ('declined' in verdict) return verdict;
      const leak = sealsWalls ? undefined : leakIn(context.problem);
      if (leak) return { declined: leak };
      const problem = withSpatialOutputs(context.problem);
      const onOutputs = problem ? definition.check({ ...context, problem }) : verdict;
      return 'declined' in onOutputs
        ? { declined: `for the outputs, ${onOutputs.declined}` }
        : verdict;
    },
    create(context) {
      const warn = (message: string): void => context.warn(message);
      const onGrid = (problem: RestatedProblem): Discretisation =>
        discretise(
          problem,
          new Scope(context.get(backend), problem.parameters),
          warn,
          context.problem,
        );
      const forms = onGrid(context.problem);
      const illPosed = illPosedWarning(context.problem);
      if (illPosed) context.warn(illPosed);
      for (const warning of new Set(idleWallWarnings(context.problem))) context.warn(warning);
      const offer = <Value>(capability: Capability<Value>, create?: () => Value): void => {
        if (create) context.offer(capability, create);
      };
      offer(rightHandSide, () => forms.rightHandSide());
      offer(restatement, () => (problem) => onGrid(problem).rightHandSide());
      offer(triggers, () => nodalTriggers(context));
      offer(outputs, () => nodalOutputs(context));
      offer(diagonalForm, forms.diagonalForm?.bind(forms));
      offer(reaction, forms.reaction?.bind(forms));
      offer(axisParts, forms.axisParts?.bind(forms));
      offer(neighbourhood, forms.neighbourhood?.bind(forms));
      return withResolutionWarning(forms.system(), context, resolutionTest);
    },
  };
}

/** The offers that a split rules out, for a verdict's `withholds`. */
export function ruledOutBy({ terms, rest }: LinearSplit): Record<string, string> {
  const withholds: Record<string, string> = {};
  if (!rest.every(isPointwise)) withholds[reaction.name] = 'N holds derivatives';
  const spansAxes = terms.some(
    ({ orders, fractional }) =>
      orders.filter((n) => n > 0).length > 1 || (fractional && orders.length > 1),
  );
  if (spansAxes) withholds[axisParts.name] = 'a term of L acts along several axes at once';
  return withholds;
}
