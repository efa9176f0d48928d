import { createSolver, type Frame, type SolverOptions } from '@nagumo/core';
import { defineProblem, type ProblemSpecification } from '@nagumo/equations';
import { waveformRelaxation } from '@nagumo/waveform-relaxation';
import type { Benchmark, Comparison, Measure, Peer } from '../harness/benchmark.js';
import { everyMethod } from '../harness/every-method.js';

const NODES = 128;
const RING = 100;

/** Both in seconds. Only the clock can show what a second thread gains. */
const cpuTime = (): number => {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1e6;
};
const clockTime = (): number => performance.now() / 1000;

/** From the first frame to the last, so without the set-up. */
function timed(
  specification: ProblemSpecification,
  options: SolverOptions,
  now = cpuTime,
): Measure {
  return async () => {
    const problem = defineProblem(specification, { solver: { threads: 1, ...options } });
    let start: number | undefined;
    let last: Frame | undefined;
    for await (const frame of createSolver([...everyMethod, waveformRelaxation]).run(problem)) {
      start ??= now();
      last = frame;
    }
    const seconds = now() - (start ?? NaN);
    return { seconds, answer: Object.values(last?.fields ?? {}).flatMap((field) => [...field]) };
  };
}

/** A periodic square with this spacing of its nodes, and a pattern between 0.05 and 0.55. */
function square(
  spacing: number,
  equations: ProblemSpecification['equations'],
  initial: ProblemSpecification['initial'],
  nodes = NODES,
): ProblemSpecification {
  const length = nodes * spacing;
  return {
    definitions: { pattern: `0.3 + 0.25*sin(16*pi*x/${length})*cos(8*pi*y/${length})` },
    equations,
    domain: { x: [0, length], y: [0, length] },
    grid: nodes,
    boundary: 'periodic',
    initial,
    time: { end: 4, every: 4 },
    solver: { space: 'fd' },
  };
}

const bistable = (spacing: number, nodes?: number): ProblemSpecification =>
  square(spacing, { u: 'laplacian(u) + u - u^3' }, { u: 'pattern' }, nodes);

const fastDimer = (): ProblemSpecification =>
  square(
    1,
    {
      a: '0.2*laplacian(a) - 1e5*(a^2 - b) + a*(1 - a)',
      b: '0.1*laplacian(b) + 1e5*(a^2 - b)',
    },
    { a: 'pattern', b: 'pattern^2' },
  );

/** Each cell has a rate and a constraint with memory, and feels its neighbours through both. */
function ring(): ProblemSpecification {
  const byCell = (letter: string, formula: (i: number) => string): Record<string, string> =>
    Object.fromEntries(Array.from({ length: RING }, (_, i) => [`${letter}${i}`, formula(i)]));
  return {
    equations: byCell('x', (i) => `y${i} - x${i} + 0.1*dt(x${(i + 1) % RING})`),
    constraints: byCell(
      'y',
      (i) => `0.1*tanh(y${(i + RING - 1) % RING}) + sin(t + ${i}) - integral(x${i})`,
    ),
    initial: byCell('x', () => '1'),
    time: { end: 2, every: 2 },
    solver: { dt: 0.01 },
  };
}

const ERROR = 2e-4;

/** Every side stays within ERROR, at the longest step of 1, ½, ¼, … that lets it. */
function againstDirect(
  name: string,
  problem: ProblemSpecification,
  relaxation: SolverOptions,
  direct: readonly SolverOptions[],
): Comparison {
  // With fixed steps, the tolerance only ends the iterations within them.
  const at = (options: SolverOptions): Measure => timed(problem, { ...options, tolerance: 1e-4 });
  return {
    name: `${name}: ${relaxation.integrator} to an error of ${ERROR}`,
    nagumo: at(relaxation),
    reference: timed(problem, { tolerance: 1e-8 }),
    peers: direct.map((options): Peer => ({
      name: String(options.integrator),
      measure: at(options),
    })),
    tolerance: ERROR,
  };
}

function withConstraints(options: SolverOptions): Comparison {
  const measure = timed(ring(), { 'nonlinear-solver': 'damped-newton' });
  return {
    name: `a ring of ${2 * RING} unknowns with constraints: ${Object.values(options).join()}`,
    nagumo: timed(ring(), options),
    peers: [{ name: 'unsplit-bdf with damped-newton', measure, rounds: 3 }],
    tolerance: 1e-8,
  };
}

/** Amdahl's law s = 1/(1 − p + p/k), solved for the parallel share p. */
const parallelShare = (speedUp: number, threads: number): number =>
  (1 - 1 / speedUp) / (1 - 1 / threads);

function onTwoThreads(): Comparison {
  const on = (threads: number): Measure =>
    timed(
      bistable(1, 512),
      { integrator: 'wr-jacobi', dt: 1 / 16, tolerance: 1e-4, threads },
      clockTime,
    );
  const remark = (ratio: number): string =>
    `parallel share ${parallelShare(1 / ratio, 2).toFixed(2)}`;
  return {
    name: 'weak coupling, 512²: wr-jacobi on two threads, by the clock',
    nagumo: on(2),
    peers: [{ name: 'one thread', measure: on(1), remark }],
    tolerance: 0,
  };
}

const relaxation: Benchmark = {
  number: 12,
  title: 'Relaxation against direct stepping, in CPU time',
  comparisons: () => [
    againstDirect('weak coupling', bistable(1), { integrator: 'wr-jacobi', dt: 1 / 16 }, [
      { integrator: 'rk4', dt: 1 / 4 },
    ]),
    againstDirect('stiff diffusion', bistable(0.1), { integrator: 'wr-gauss-seidel', dt: 1 / 8 }, [
      { integrator: 'krogstad', dt: 1 / 2 },
    ]),
    againstDirect('stiff reactions', fastDimer(), { integrator: 'wr-jacobi', dt: 1 / 16 }, [
      { integrator: 'radau5', dt: 1 },
      { integrator: 'asirk2-reaction', dt: 1 / 8 },
    ]),
    withConstraints({ 'nonlinear-solver': 'relaxation-or-newton' }),
    withConstraints({ integrator: 'wr-gauss-seidel' }),
    onTwoThreads(),
  ],
};

export const relaxationBenchmarks: readonly Benchmark[] = [relaxation];
