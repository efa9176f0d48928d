// The examples of Ngondiep's preprint on a predictor-corrector with spline collocation.
import { gaussRule } from '@nagumo/numerics/internal';
import { simulate } from '#test-support';
import { splineScheme } from '../src/scheme.js';

const { sin, cos, exp, PI } = Math;
const kinetics = { 'f(u, v)': 'u*(1 - u)*(u - 0.5) - v' };

export const first = {
  range: [0, PI],
  end: 1,
  boundary: { value: 0 },
  exact: { u: (x, y) => 2 * sin(2 * x) * sin(2 * y), v: (x, y) => 2 * sin(x) * sin(y) },
  definitions: {
    ...kinetics,
    a: 'sin(2*x)*sin(2*y)',
    b: 'sin(x)*sin(y)',
    U: '(t^3 + 1)*a',
    V: '(t^3 + 1)*b',
  },
  equations: {
    u: 'laplacian(u) + f(u, v) + 3*t^2*a + 8*U - f(U, V)',
    v: 'u - v + 3*t^2*b - U + V',
  },
};

export const second = {
  range: [-1, 1],
  end: 2,
  boundary: 'no-flux',
  exact: {
    u: (x, y) => exp(2) * cos(PI * x) * cos(3 * PI * y),
    v: (x, y) => exp(4) * cos(2 * PI * x) * cos(4 * PI * y),
  },
  definitions: {
    ...kinetics,
    a: 'cos(pi*x)*cos(3*pi*y)',
    b: 'cos(2*pi*x)*cos(4*pi*y)',
    U: 'exp(t)*a',
    V: 'exp(2*t)*b',
  },
  equations: {
    u: 'f(u, v) + U - f(U, V)',
    v: 'laplacian(v) + u - v + (3 + 20*pi^2)*V - U',
  },
};

export function run(example, { degree, cells, steps, predictor }) {
  const { range, end, boundary, definitions, equations } = example;
  const box = { domain: { x: range, y: range }, grid: cells * (degree - 1) + 2, boundary };
  const problem = { ...box, definitions, equations, initial: { u: 'a', v: 'b' } };
  const solver = { space: 'spline', degree, integrator: 'predictor-corrector', predictor };
  const result = simulate(
    { ...problem, time: { end, every: end } },
    { ...solver, dt: end / steps },
  );
  return { box, result };
}

/** The L² errors of u and v, each rebuilt from its Gauss points as a spline that meets the walls. */
export async function errorsOf(example, setting) {
  const { degree, cells } = setting;
  const { box, result } = run(example, setting);
  const rebuilt = await simulate(
    {
      ...box,
      equations: { u: 'laplacian(u)', v: 'laplacian(v)' },
      initial: (await result).fields,
      time: { end: 1e-9, every: 1e-9 },
    },
    { space: 'spline', degree, integrator: 'euler', dt: 1e-9 },
  );

  const size = box.grid;
  const scheme = splineScheme(
    { degree, marks: example.range, cellsPerStretch: cells, nodes: size },
    false,
  );
  const half = (example.range[1] - example.range[0]) / (2 * cells);
  const points = Array.from({ length: cells }).flatMap((_, cell) =>
    gaussRule(degree + 3).map(({ point, weight }) => {
      const at = example.range[0] + half * (2 * cell + 1 + point);
      return { at, weight: half * weight, interpolant: scheme.interpolant(at) };
    }),
  );
  const valueAt = ({ interpolant }, valueOf) =>
    interpolant.reduce((sum, { node, weight }) => sum + weight * valueOf(node), 0);

  return ['u', 'v'].map((name) => {
    const values = rebuilt.frames[0].fields[name];
    let sum = 0;
    for (const x of points) {
      const line = Array.from({ length: size }, (_, j) => valueAt(x, (i) => values[i + size * j]));
      for (const y of points) {
        const error = valueAt(y, (j) => line[j]) - example.exact[name](x.at, y.at);
        sum += x.weight * y.weight * error ** 2;
      }
    }
    return Math.sqrt(sum);
  });
}
