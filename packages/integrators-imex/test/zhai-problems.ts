// The set-ups of Zhai, Gui, Zhao and Feng (2014), with the factor t^α that their sources lack.
import { distance, onGrid, simulate } from '#test-support';

/** S0 to S3 of the paper. */
export const schemes = ['iterated-euler', 'iterated-cn', 'cnab2', 'ars443'];
export const converged = { 'sweep-tolerance': 1e-14 };

/** The paper's M counts the steps of a uniform grid, but the inner points of a Chebyshev one. */
export const chebyshev = (M: number) => ({ 'time-grid': 'chebyshev', steps: M + 1 });
export const uniform = (M: number) => ({ 'time-grid': 'uniform', steps: M });

const cube = (x: number) => Math.sin(2 * Math.PI * x) ** 3;

async function errorOf(K: number, axes: string[], forcing: string, solver: object) {
  const { last } = await simulate(
    {
      parameters: { K, alpha: 1.5 },
      definitions: {
        shape: axes.map((name) => `sin(2*pi*${name})^3`).join('*'),
        'power(s)': '(3*(2*pi)^alpha*sin(2*pi*s) - (6*pi)^alpha*sin(6*pi*s))/4',
        'wave(m, n)': '((m*pi)^2 + (n*pi)^2)^(alpha/2)',
      },
      equations: {
        u:
          `K*fractional_laplacian(u, alpha) + K*t^alpha*(${forcing})` +
          ` + alpha*t^(alpha - 1)*shape + ${axes.length}*K*(t^alpha*shape - u)`,
      },
      domain: Object.fromEntries(axes.map((name) => [name, [0, 1]])),
      grid: 53,
      boundary: Object.fromEntries(axes.map((name) => [name, { u: { value: 0 } }])),
      initial: { u: 0 },
      time: { end: 1, every: 1 },
    },
    { space: 'spectral', nodes: 'vertices', ...solver },
  );
  const exact = onGrid(last, (x, y) => cube(x) * (axes.length > 1 ? cube(y) : 1));
  return distance(last.fields, { u: exact });
}

export const lineError = (solver: object, K = 10) => errorOf(K, ['x'], 'power(x)', solver);

/** With the symbol |k_x|^α + |k_y|^α. */
export const perAxisError = (solver: object) =>
  errorOf(10, ['x', 'y'], 'power(x)*sin(2*pi*y)^3 + power(y)*sin(2*pi*x)^3', solver);

const isotropicPower = [
  [9, 2, 2],
  [-3, 2, 6],
  [-3, 6, 2],
  [1, 6, 6],
].map(([weight, m, n]) => `(${weight}/16)*wave(${m}, ${n})*sin(${m}*pi*x)*sin(${n}*pi*y)`);

export const isotropicError = (solver: object) =>
  errorOf(10, ['x', 'y'], isotropicPower.join(' + '), solver);

export const allenCahn = (alpha: number, end: number, every = end) => ({
  parameters: { K: 0.01, alpha },
  equations: { u: 'K*fractional_laplacian(u, alpha) + u - u^3' },
  domain: { x: [-1, 1] },
  grid: 100,
  boundary: 'no-flux',
  initial: { u: 'sin(3*pi*x/2)*(cos(pi*x) - 1)/2' },
  probes: [{ x: 0.25 }],
  time: { end, every },
});

/** (K/2) Σ kᵅ û² + ∫(u² − 1)²/4 on (−1, 1), where the cosines are orthonormal as they stand. */
export function energy({ grid, fields: { u } }, alpha: number) {
  const { nodes, weights } = grid.axes[0];
  const integral = (f) => weights.reduce((sum, w, i) => sum + w * f(u[i], nodes[i]), 0);
  let total = integral((value) => (value ** 2 - 1) ** 2 / 4);
  for (let j = 1; j < nodes.length; j++) {
    const k = (j * Math.PI) / 2;
    total += 0.005 * k ** alpha * integral((value, x) => value * Math.cos(k * (x + 1))) ** 2;
  }
  return total;
}
