import type { Benchmark, Measure, Missing } from '../harness/benchmark.js';
import { everyMethod } from '../harness/every-method.js';
import { simulation } from '../harness/simulation.js';

const NODES = 128;
const ERROR = 1e-5;

/** The two-dimensional Brusselator of Hairer and Wanner (1996), with a source that switches on. */
export const forcedBrusselator = `\
definitions:
  source: if(t >= 1.1 and (x - 0.3)^2 + (y - 0.6)^2 <= 0.01, 5, 0)
equations:
  u: 0.1*laplacian(u) + 1 + u^2*v - 4.4*u + source
  v: 0.1*laplacian(v) + 3.4*u - u^2*v
domain: { x: [0, 1], y: [0, 1] }
grid: ${NODES}
boundary: periodic
initial: { u: 22*y*(1 - y)^1.5, v: 27*x*(1 - x)^1.5 }
time: { end: 11.5, every: 11.5 }
`;

const nagumoAt = (tolerance: number): Measure =>
  simulation(
    everyMethod,
    `${forcedBrusselator}solver: { space: fd, tolerance: ${tolerance}, threads: 1 }`,
  );

/** Each side gets the loosest of the tolerances 1, 2, 3, 5 × 10⁻ⁿ at which it reaches the error. */
export const stiffDiffusion: Benchmark = {
  number: 3,
  title: 'Brusselator, differences, stiff diffusion, the integrator left to the resolver',
  comparisons(workshop) {
    const cvode = (plain: 0 | 1, tolerance: number): Measure | Missing =>
      workshop.c({
        source: 'brusselator-cvode.c',
        args: [tolerance],
        headers: ['cvode/cvode.h', 'fftw3.h'],
        flags: [
          `-DNODES=${NODES}`,
          `-DPLAIN=${plain}`,
          '-fopenmp-simd',
          '-lsundials_cvode',
          '-lsundials_nvecserial',
          '-lfftw3',
        ],
      });
    const scipy = workshop.python({
      source: 'brusselator-bdf.py',
      args: [NODES, 3e-8],
      modules: ['scipy.integrate'],
    });
    const limits = { must: 1 / 5, goal: 0.033 };
    return [
      {
        name: `${NODES}², to an error of ${ERROR}`,
        nagumo: nagumoAt(3e-6),
        reference: nagumoAt(1e-9),
        peers: [
          { name: 'CVODE, GMRES with an FFT preconditioner', measure: cvode(0, 3e-8), ...limits },
          { name: 'CVODE, plain GMRES', measure: cvode(1, 2e-8), rounds: 3, ...limits },
          { name: 'SciPy BDF, sparse Jacobian', measure: scipy, rounds: 1, ...limits },
        ],
        tolerance: ERROR,
      },
    ];
  },
};
