import {
  backend,
  defineIntegrator,
  isAdaptive,
  rounded,
  space,
  type Acceptance,
  type Problem,
  type Provider,
} from '@nagumo/core';
import { LAST_RESORT, nonlinearSolver } from '@nagumo/numerics';
import { waveforms, type WaveformFacts, type WaveformMaker } from '../driver/capability.js';
import { ERROR_ORDER, relaxationStepper } from '../driver/steppers.js';
import { multistepOptions } from '../multistep.js';
import { firstWaveforms } from './first-waveform.js';
import { convergenceTest } from './lipschitz.js';
import { isTimeless } from './relations.js';
import { faultOfScheme, schemeOptions } from './scheme.js';
import { SplitWaveforms } from './split-waveforms.js';
import { UnsplitWaveforms } from './unsplit-waveforms.js';

/** With steps that adapt, the unsplit method compares this many steps with half as many. */
const COMPARED_STEPS = 4;

function faultOf(problem: Problem): string | undefined {
  return problem.axes.length > 0 ? 'is for problems without a domain' : faultOfScheme(problem);
}

function faultForPicard({ constraints, solver }: Problem): string | undefined {
  // With constraints, the blocks may be meant for the nonlinear solver.
  if (!constraints) return solver.blocks === undefined ? undefined : 'has no blocks';
  const hasZero = constraints.some(({ gives }) => gives === 'zero');
  return hasZero ? 'needs each constraint as a value, not as a zero' : undefined;
}

/** What the user's own Lipschitz constants promise; a string if they cannot be used. */
function guaranteeOf({ solver }: Problem): Pick<Acceptance, 'reason' | 'warnings'> | string {
  const { lipschitz } = solver;
  if (typeof lipschitz !== 'object') return { reason: "each block is solved by Newton's method" };
  if (lipschitz.length !== 8 || !lipschitz.every((bound) => bound >= 0)) {
    return 'needs eight lipschitz constants of at least 0: a₁, a₂, a₅, a₆, b₁, b₂, b₅, b₆';
  }
  const [a1, a2, a5, a6, b1, b2, b5, b6] = lipschitz;
  // prettier-ignore
  const radius = convergenceTest([[a1, a5], [b1, b5]], [[a2, a6], [b2, b6]]);
  const figure = radius < Infinity ? `ρ = ${rounded(radius, 5)}` : '(I − H₁)⁻¹ is not positive';
  if (radius < 1) return { reason: `the lipschitz constants pass the convergence test: ${figure}` };
  return {
    reason: 'the lipschitz constants fail the convergence test',
    warnings: [`The lipschitz constants do not promise that the sweeps converge: ${figure}.`],
  };
}

export const relationWaveforms: Provider<WaveformMaker, WaveformFacts> = {
  provides: waveforms,
  name: 'relations',
  summary: 'differential, algebraic and integral equations without a domain',
  needs: [space, backend, nonlinearSolver],
  handles: ['constraints'],
  options: {
    ...schemeOptions,
    'sweep-norm': { summary: 'how the change of a sweep is measured', takes: ['maximum', 'l2'] },
    'first-waveform': {
      summary: 'the waveform from which sweeps begin',
      takes: Object.keys(firstWaveforms),
    },
    lipschitz: {
      summary: 'a₁, a₂, a₅, a₆, b₁, b₂, b₅, b₆ for the convergence test',
      takes: 'list of numbers',
    },
  },
  check({ problem }) {
    const fault = faultOf(problem);
    if (fault) return { declined: fault };
    if (isTimeless(problem)) return { declined: 'has no time to relax over: use nonlinear-solver' };
    if (problem.solver['block-newton-steps'] !== undefined) {
      return { declined: 'solves each block to convergence, so it takes no block-newton-steps' };
    }
    const guarantee = guaranteeOf(problem);
    if (typeof guarantee === 'string') return { declined: guarantee };
    const facts = { refuses: { picard: faultForPicard(problem) }, holdsStencilCentre: true };
    return { ...guarantee, cost: problem.constraints ? 1 : 10, facts };
  },
  create: (context) => (kind, longestWindow) => new SplitWaveforms(context, kind, longestWindow),
};

export const unsplitIntegrator = defineIntegrator({
  name: 'unsplit-bdf',
  summary: 'backward differences for differential, algebraic and integral equations together',
  order: 2,
  errorOrder: ERROR_ORDER,
  multistep: true,
  needs: [backend, nonlinearSolver],
  handles: ['constraints'],
  options: { multistep: multistepOptions.multistep, ...schemeOptions },
  reserve: ({ constraints }) =>
    constraints ? undefined : 'it is made for constraints and integrals',
  check({ problem }) {
    const fault = faultOf(problem);
    if (fault) return { declined: fault };
    if (isTimeless(problem)) {
      const dt = isAdaptive(problem) ? problem.time.every : undefined;
      return { cost: 1, reason: 'time plays no part, so it only finds a root', dt };
    }
    const cost = problem.constraints ? 1 : LAST_RESORT ** 5;
    return { cost, reason: 'solves all equations of a step at once' };
  },
  create(context) {
    const window = isAdaptive(context.problem) ? COMPARED_STEPS : 1;
    return relaxationStepper(context, new UnsplitWaveforms(context, window), window);
  },
});
