import { defineProblem } from '@nagumo/equations';

const fitzhughNagumo = { v: 'v*(1 - v)*(v - 0.1) - w', w: 'tau*(v - gamma*w)' };
const onLine = (half, grid, end) => ({
  domain: { x: [-half, half] },
  grid,
  boundary: 'periodic',
  time: { end, every: end },
});

export const linear = (solver) =>
  defineProblem({
    equations: { v: '-0.001*v' },
    network: { kernel: { gaussian: 0.005 }, range: 1 },
    initial: { v: 'exp(-100*x^2)' },
    ...onLine(1, 128, 10),
    solver,
  });

export const pulse = (range, solver, { gamma = 1, end = 250 } = {}) =>
  defineProblem({
    parameters: { tau: 0.005, gamma },
    equations: fitzhughNagumo,
    network: { kernel: { gaussian: 0.005 }, range },
    initial: { v: 'abs(x) <= 1', w: 0 },
    ...onLine(10, 512, end),
    solver,
  });

/** Four particles at the offsets (−3, −1, 1, 3)/30, in a density that varies. */
export const mixed = (range, solver = {}, changes = {}) =>
  defineProblem({
    parameters: { tau: 0.2, gamma: 1 },
    definitions: { offset: 'uniform(-4/30, 4/30)' },
    equations: fitzhughNagumo,
    network: { density: '1 + 0.5*cos(x)', kernel: { gaussian: 0.1 }, range, particles: 4 },
    initial: { v: '0.5 + 0.4*sin(x) + offset', w: '0.05*cos(x) + offset/10' },
    ...onLine(Math.PI, 32, 2),
    solver,
    ...changes,
  });

/** A periodic convolution on n nodes of (−half, half), from its multiplier, by direct sums. */
export function circulant(n: number, half: number, multiplier: (k: number) => number) {
  const row = Array.from({ length: n }, (_, shift) => {
    let sum = 0;
    for (let m = 1 - n / 2; m <= n / 2; m++) {
      sum += multiplier((Math.PI * m) / half) * Math.cos((2 * Math.PI * m * shift) / n);
    }
    return sum / n;
  });
  return (values: number[]) =>
    values.map((_, i) => values.reduce((sum, value, j) => sum + row[(i - j + n) % n] * value, 0));
}

function rungeKutta(rate: (y: number[]) => number[], start: number[], end: number, steps: number) {
  const h = end / steps;
  let y = start;
  const ahead = (slope, share) => y.map((value, i) => value + share * h * slope[i]);
  for (let step = 0; step < steps; step++) {
    const a = rate(y);
    const b = rate(ahead(a, 0.5));
    const c = rate(ahead(b, 0.5));
    const d = rate(ahead(c, 1));
    y = y.map((value, i) => value + (h / 6) * (a[i] + 2 * b[i] + 2 * c[i] + d[i]));
  }
  return y;
}

/** The mean of v at the end of `mixed`, from the particles' own equations; at range 0, from the limit. */
export function mixedReference(range: number) {
  const n = 32;
  const xs = Array.from({ length: n }, (_, j) => -Math.PI + (2 * Math.PI * j) / n);
  const density = xs.map((x) => 1 + 0.5 * Math.cos(x));
  const offsets = range > 0 ? [-3, -1, 1, 3].map((o) => o / 30) : [0];
  const convolve = circulant(n, Math.PI, (k) =>
    range > 0 ? Math.exp(-0.05 * (range * k) ** 2) / range ** 2 : -0.05 * k * k,
  );
  const seen = convolve(density);
  const count = n * offsets.length;
  const meanOf = (y) =>
    xs.map((_, j) => offsets.reduce((sum, _, p) => sum + y[p * n + j], 0) / offsets.length);
  function rate(y) {
    const input = convolve(meanOf(y).map((v, j) => density[j] * v));
    const [vs, ws] = [y.slice(0, count), y.slice(count)];
    return [
      ...vs.map((v, i) => v * (1 - v) * (v - 0.1) - ws[i] + input[i % n] - seen[i % n] * v),
      ...ws.map((w, i) => 0.2 * (vs[i] - w)),
    ];
  }
  const start = [
    ...offsets.flatMap((o) => xs.map((x) => 0.5 + 0.4 * Math.sin(x) + o)),
    ...offsets.flatMap((o) => xs.map((x) => 0.05 * Math.cos(x) + o / 10)),
  ];
  return meanOf(rungeKutta(rate, start, 2, range === 0.1 ? 2000 : 200));
}
