import { createSolver } from '@nagumo/core';
import { parseProblem } from '@nagumo/equations';
import { models } from '@nagumo/models';
import { oscillator, prc } from '@nagumo/prc';
import type { Benchmark, Measure, Peer, Sample } from '../harness/benchmark.js';
import { everyMethod } from '../harness/every-method.js';

const POINTS = 100;
const ERROR = 1e-6;
/** The work is so short that each side repeats it, and gives its best time. */
const REPEATS = 30;

/** Each side gets the loosest tolerance, of those tried in steps of at most 10, that reaches the error. */
const CASES = [
  { model: 'morris-lecar', ours: 3e-8, dop853: 1e-7, lsoda: 1e-9 },
  { model: 'hodgkin-huxley-fold', ours: 1e-7, dop853: 1e-8, lsoda: 1e-8 },
  { model: 'hodgkin-huxley-bistable', ours: 1e-8, dop853: 1e-9, lsoda: 1e-10 },
];

/** From the rough start to log(period) and each curve over its largest value, without the set-up. */
function respond(text: string, tolerance: number): Sample {
  const problem = parseProblem(text, { solver: { tolerance } });
  const built = createSolver([...everyMethod, prc]).build(oscillator, problem);
  const began = performance.now();
  const cycle = built.value.findCycle();
  const { values } = cycle.response({ points: POINTS });
  const seconds = (performance.now() - began) / 1000;
  built.close();
  const curves = Object.values(values).flatMap((curve) => {
    const largest = Math.max(...curve.map(Math.abs));
    return curve.map((value) => value / largest);
  });
  return { seconds, answer: [Math.log(cycle.period), ...curves] };
}

function bestOf(measure: () => Sample): Measure {
  return () =>
    Array.from({ length: REPEATS }, measure).reduce((a, b) => (b.seconds < a.seconds ? b : a));
}

export const phaseResponse: Benchmark = {
  number: 7,
  title: 'Phase response from a rough start, against the backward adjoint',
  comparisons: (workshop) =>
    CASES.map(({ model, ours, ...theirs }) => {
      const text = models.find(({ name }) => name === model)?.text ?? '';
      const peer = (name: string, solver: keyof typeof theirs): Peer => ({
        name,
        measure: workshop.python({
          source: 'backward-adjoint.py',
          args: [model, solver, theirs[solver], POINTS],
          modules: ['scipy.integrate'],
        }),
        rounds: 3,
        must: 1 / 20,
        goal: 1 / 100,
      });
      return {
        name: `${model}, to an error of ${ERROR}`,
        nagumo: bestOf(() => respond(text, ours)),
        reference: () => respond(text, 1e-13),
        peers: [peer('SciPy solve_ivp, DOP853', 'dop853'), peer('SciPy odeint, LSODA', 'lsoda')],
        tolerance: ERROR,
      };
    }),
};
