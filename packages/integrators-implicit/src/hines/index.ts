import {
  defineIntegrator,
  isAdaptive,
  space,
  type CheckContext,
  type Integrator,
  type IntegratorFacts,
  type OptionSpec,
  type Provider,
  type Verdict,
} from '@nagumo/core';
import { LAST_RESORT, neighbourhood, restatement, weighMethod } from '@nagumo/numerics';
import { Block } from './block.js';
import { twoBlocksOf, type TwoBlocks } from './blocks.js';
import { isLinearIn } from './dependence.js';
import { richardson, thirdDerivative, type Method } from './estimators.js';
import { judgeOfSteps } from './judge.js';
import { dampedStep, hinesStep, inParts, strangStep } from './one-step.js';
import { oneStepStepper, staggered } from './steppers.js';

interface Parts {
  readonly outer: Block;
  readonly inner: Block;
  readonly size: number;
  readonly solver: CheckContext['problem']['solver'];
}

interface Variant extends Pick<
  Integrator,
  'name' | 'summary' | 'order' | 'errorOrder' | 'multistep'
> {
  /** Basic steps for each of its own. */
  readonly steps: number;
  /** Why it is never the default. */
  readonly weakness?: string;
  readonly options: Readonly<Record<string, OptionSpec>>;
  readonly method: (parts: Parts) => Method;
}

const blockOptions = {
  voltages: { summary: 'the fields to take as voltages, if not those found', takes: 'string' },
  'damped-steps': {
    summary: 'how many steps damp rough data, at the start and after each jump',
    takes: 'number',
  },
} as const;
const oneStepOptions = {
  ...blockOptions,
  'outer-block': { summary: 'the block that takes two half steps', takes: ['voltages', 'gates'] },
} as const;
const adaptiveOptions = {
  ...oneStepOptions,
  scales: {
    summary: "each field's typical size, for the absolute tolerance",
    takes: 'list of numbers',
  },
} as const;

const SECOND_ORDER = 'it rings on stiff modes, and its extrapolated form is more accurate';

const variants: readonly Variant[] = [
  {
    name: 'modhext',
    summary: "Hines' method, adaptive and extrapolated to fourth order",
    order: 4,
    errorOrder: 3,
    steps: 4,
    options: adaptiveOptions,
    method: ({ outer, inner, size }) => richardson(hinesStep(outer, inner), size, 3, true),
  },
  {
    name: 'modhines',
    summary: "Hines' method, adaptive by comparison with two half steps",
    order: 2,
    errorOrder: 3,
    steps: 3,
    weakness: SECOND_ORDER,
    options: adaptiveOptions,
    method: ({ outer, inner, size }) => richardson(hinesStep(outer, inner), size, 2, false),
  },
  {
    name: 'modhnew',
    summary: "Hines' method, adaptive by an estimate of the third derivative",
    order: 2,
    errorOrder: 3,
    steps: 1.5,
    weakness: 'its estimate is rough, and as published blind to the outer block',
    options: {
      ...adaptiveOptions,
      estimate: { summary: 'where the third derivative comes from', takes: ['divided', 'hermite'] },
    },
    method: ({ outer, inner, size, solver }) =>
      thirdDerivative(
        hinesStep(outer, inner),
        [outer, inner],
        size,
        solver.estimate === 'hermite' ? 'hermite' : 'divided',
      ),
  },
  {
    name: 'cmhines',
    summary: "Hines' method for gated systems, in one-step form",
    order: 2,
    steps: 1,
    weakness: SECOND_ORDER,
    options: oneStepOptions,
    method: ({ outer, inner }) => ({ step: hinesStep(outer, inner) }),
  },
  {
    name: 'hines',
    summary: "Hines' staggered method for gated systems, with fixed steps",
    order: 2,
    multistep: true,
    steps: 1,
    weakness: SECOND_ORDER,
    options: blockOptions,
    method: ({ outer, inner, size }) => staggered(outer, inner, size),
  },
  {
    name: 'gated-strang',
    summary: 'Strang splitting between voltages and gates, which keeps gates in range',
    order: 2,
    steps: 2,
    weakness: "its error is several times that of Hines' method",
    options: oneStepOptions,
    method: ({ outer, inner }) => ({ step: strangStep(outer, inner) }),
  },
];

/** Each level has kernels of its own, so a long cascade takes longer to compile than to solve. */
const MOST_LEVELS = 12;

function misfit(
  problem: CheckContext['problem'],
  { voltages, gates }: TwoBlocks,
): string | undefined {
  const levels = [...voltages, ...gates];
  if (levels.length > MOST_LEVELS) return `it would solve ${levels.length} sets of fields in turn`;
  if (levels.every((level) => isLinearIn(problem, level))) return undefined;
  return 'a block is nonlinear in itself, so each step needs Newton solves';
}

function check(variant: Variant, context: CheckContext): Verdict<IntegratorFacts> {
  const { problem } = context;
  const blocks = twoBlocksOf(problem);
  if (typeof blocks === 'string') return { declined: blocks };
  const { scales, 'damped-steps': damped = 0 } = problem.solver;
  if (
    typeof scales === 'object' &&
    (scales.length !== problem.fields.length || !scales.every((size) => size > 0))
  ) {
    return { declined: 'needs a positive size for each field in scales' };
  }
  if (damped !== 0 && isAdaptive(problem))
    return { declined: 'takes damped steps only with a fixed dt' };
  if (!Number.isInteger(damped) || Number(damped) < 0)
    return { declined: 'needs a whole number of damped steps' };

  const { rateWork, size, reactionRate } = context.factsOf(space);
  const solveWork = problem.axes.length > 1 ? 300 : 15;
  const verdict = weighMethod(context, {
    // The estimate is that of the method of order 2, so that sets the steps.
    order: isAdaptive(problem) ? 3 : variant.order,
    errorFactor: 0.1,
    work: variant.steps * (2 * rateWork + solveWork + 600 / size),
    // The coupling of the blocks limits the step, to 2/√(−ab); a gate is rarely that strong.
    explicitRate: Math.sqrt(reactionRate / context.factsOf(space).timeScale) / 10,
    stabilityLimit: 2,
    estimatesError: variant.errorOrder !== undefined,
    states: 30,
  });
  const weakness = misfit(problem, blocks) ?? variant.weakness;
  const voltages = blocks.voltages
    .flat()
    .map((field) => problem.fields[field].name)
    .join(', ');
  return {
    ...verdict,
    cost: verdict.cost * (weakness ? LAST_RESORT : 1),
    reason: weakness ?? `only linear solves, with ${voltages} as voltages and the rest as gates`,
  };
}

export const hinesProviders: readonly Provider[] = variants.map((variant) => {
  const { name, summary, order, errorOrder, multistep, options } = variant;
  return defineIntegrator({
    ...{ name, summary, order, errorOrder, multistep, options },
    needs: [restatement, neighbourhood],
    check: (context) => check(variant, context),
    create(context) {
      const { problem } = context;
      const { solver } = problem;
      const { size } = context.get(space);
      const found = twoBlocksOf(problem) as TwoBlocks;
      const [voltages, gates] = [found.voltages, found.gates].map(
        (levels) => new Block(context, levels),
      );
      const [outer, inner] =
        solver['outer-block'] === 'gates' ? [gates, voltages] : [voltages, gates];

      const damped = dampedStep(voltages, gates);
      const judge = isAdaptive(problem) ? judgeOfSteps(problem, gates, size) : undefined;
      return oneStepStepper(variant.method({ outer, inner, size, solver }), size, {
        judge,
        dampedSteps: Number(solver['damped-steps'] ?? 0),
        damped: { step: inParts(damped, 2) },
      });
    },
  });
});
