import { describe, expect, test } from 'vitest';
import { distance, expectNear, expectWithin, onGrid, simulate } from '#test-support';

const radau = (problem, options = {}) => simulate(problem, { integrator: 'radau5', ...options });
const ode = (equations, initial, end: number, every = end) => ({
  equations,
  initial,
  time: { end, every },
});

function expectValues(fields, expected: number[], relative: number) {
  Object.values<Float64Array>(fields).forEach(([value], i) =>
    expectWithin(value, expected[i], relative),
  );
}

// Reference values: SciPy's LSODA at a relative tolerance of 1e-13.
describe("Robertson's kinetics", () => {
  const kinetics = { a: '-0.04*a + 1e4*b*c', b: '0.04*a - 1e4*b*c - 3e7*b^2', c: '3e7*b^2' };
  const upTo = (end: number, every = end) => ode(kinetics, { a: 1, b: 0, c: 0 }, end, every);

  test.each([1e-2, 1e-4, 1e-6, 1e-8, 1e-10])(
    'stays positive to 1e11 at tolerance %d',
    async (tolerance) => {
      const { frames, fields } = await radau(upTo(1e11, 1e9), { tolerance });
      for (const { a, b, c } of frames.slice(1).map((frame) => frame.fields)) {
        expect(Math.min(a[0], b[0])).toBeGreaterThan(0);
        expectNear(a[0] + b[0] + c[0], 1, 1e-11);
      }
      const expected = [2.08334014972e-8, 8.33336077042e-14, 0.999999979167];
      expectValues(fields, expected, Math.max(tolerance, 1e-8));
    },
  );

  test('is left to radau5 by default, which reaches 1e5 in few steps', async () => {
    const { plan, fields, steps } = await simulate(upTo(1e5));
    expect(plan).toMatchObject({ integrator: 'radau5', 'linear-solver': 'dense' });
    expectValues(fields, [0.0178659211422, 7.2747514685e-8, 0.98213400611], 1e-6);
    expect(steps).toBeLessThan(250);
  });

  test('takes fixed steps, though the first Jacobian shows no stiffness', async () => {
    const { fields, steps } = await radau(upTo(40), { dt: 1 });
    expect(steps).toBe(40);
    expectValues(fields, [0.71582706872, 9.18553476458e-6, 0.284163745745], 1e-7);
  });
});

describe.each([1e-4, 1e-7])('at tolerance %d', (tolerance) => {
  test('Van der Pol with μ = 1000 keeps its phase, in every frame', async () => {
    const problem = ode({ x: 'v', v: '1000*(1 - x^2)*v - x' }, { x: 2, v: 0 }, 2000, 500);
    const { frames } = await radau(problem, { tolerance });
    [
      [1.59676895104, -0.00103039118785],
      [-1.8636462548, 0.000753543086551],
      [-1.35474591945, 0.00162178872773],
      [1.70616773215, -0.000892809701051],
    ].forEach((expected, i) => expectValues(frames[i + 1].fields, expected, 5 * tolerance));
  });

  test('the HIRES network of eight species is right in each', async () => {
    const equations = {
      a: '-1.71*a + 0.43*b + 8.32*c + 0.0007',
      b: '1.71*a - 8.75*b',
      c: '-10.03*c + 0.43*d + 0.035*p',
      d: '8.32*b + 1.71*c - 1.12*d',
      p: '-1.745*p + 0.43*q + 0.43*r',
      q: '-280*q*s + 0.69*d + 1.71*p - 0.43*q + 0.69*r',
      r: '280*q*s - 1.81*r',
      s: '-280*q*s + 1.81*r',
    };
    const initial = { a: 1, b: 0, c: 0, d: 0, p: 0, q: 0, r: 0, s: 0.0057 };
    const { fields } = await radau(ode(equations, initial, 321.8122), { tolerance });
    const expected = [
      7.37131257333e-4, 1.44248572632e-4, 5.88872974097e-5, 1.17565134328e-3, 2.38635619884e-3,
      6.23896825276e-3, 2.84999839519e-3, 2.85000160481e-3,
    ];
    expectValues(fields, expected, 5 * tolerance);
  });

  test.each([1e2, 1e6, 1e14])(
    'frames within steps follow a solution that attracts at rate %d',
    async (rate) => {
      const problem = ode({ u: `-${rate}*(u - sin(t)) + cos(t)` }, { u: 1 }, 10, 0.05);
      const { frames, steps } = await radau(problem, { tolerance });
      for (const { time, fields } of frames) {
        expectNear(fields.u[0], Math.sin(time) + Math.exp(-rate * time), 5 * tolerance);
      }
      expect(steps).toBeLessThan(8 * tolerance ** -0.25);
    },
  );
});

test.each([-1, -10, -1e4])('one step gives the (2, 3) Padé approximant of exp(%d)', async (z) => {
  const { fields } = await radau(ode({ u: `${z}*u` }, { u: 1 }, 1), { dt: 1 });
  const pade = (60 + 24 * z + 3 * z ** 2) / (60 - 36 * z + 9 * z ** 2 - z ** 3);
  expectNear(fields.u[0], pade, 1e-14);
});

describe('trouble', () => {
  test('a trial step into the logarithm of a negative number is retried', async () => {
    const problem = ode({ u: '1e4*(exp(log(1 - u)/2) - exp(-t))' }, { u: 0 }, 8, 8000);
    const { fields, rejectedSteps } = await radau(problem, { tolerance: 1e-3 });
    expect(rejectedSteps).toBeGreaterThan(0);
    expectWithin(1 - fields.u[0], Math.exp(-16), 0.5);
  });

  test('a jump is followed though its transient is too brief for the clock to resolve', async () => {
    const problem = ode(
      { u: '1e15*(if(t > 1000.5, 2, 1) - u)', w: 'u - 1' },
      { u: 1, w: 0 },
      1003,
      1,
    );
    const { frames } = await radau(problem);
    expect(frames[1001].fields.u[0]).toBeCloseTo(2, 6);
    expect(frames[1003].fields.w[0]).toBeCloseTo(2.5, 6);
  });

  test('an infinite slope at the start does no harm', async () => {
    // With s = √u, t = −2s − 2 log(1 − s).
    const { fields } = await radau(ode({ u: '1 - sqrt(u)' }, { u: 0 }, 2 * Math.log(2) - 1));
    expectNear(fields.u[0], 0.25, 1e-6);
  });

  test('a field of rounding noise does not hold the steps back', async () => {
    const problem = ode(
      { u: 'cos(t)', w: '1e3*((u + 1)^2 - u^2 - 2*u - 1 - w)' },
      { u: 0, w: 0 },
      10,
    );
    const { fields, steps } = await radau(problem, { tolerance: 1e-8 });
    expectNear(fields.u[0], Math.sin(10), 1e-8);
    expect(steps).toBeLessThan(400);
  });

  test('a blow-up, and a fixed step without a solution, end in clear errors', async () => {
    const blowUp = ode({ u: 'u^2' }, { u: 1 }, 3);
    await expect(radau(blowUp)).rejects.toThrow(/At t = 1, u /);
    await expect(radau(blowUp, { dt: 3 })).rejects.toThrow(/step from t = 0 failed/);
  });
});

describe('in space', () => {
  test('the porous medium equation follows the Barenblatt solution into empty ground', async () => {
    const { last, steps } = await radau(
      {
        equations: { u: 'dx(2*u*dx(u))' },
        domain: { x: [-6, 6] },
        grid: 300,
        boundary: 'no-flux',
        initial: { u: 'max(1 - x^2/12, 0)' },
        time: { start: 1, end: 3, every: 2 },
      },
      { space: 'fd', tolerance: 1e-4 },
    );
    const scale = Math.cbrt(3);
    const exact = onGrid(last, (x) => Math.max(1 - (x / scale) ** 2 / 12, 0) / scale);
    // The corner at the front costs the differences about a cell's worth of its slope, 0.28 × 0.04.
    expect(distance(last.fields, { u: exact })).toBeLessThan(0.011);
    expectNear(last.fields.u[150], exact[150], 1e-4);
    expect(steps).toBeLessThan(200);
  });

  test.each([1, 2, 3])(
    'a fast exchange averages two diffusivities in %i dimensions',
    async (dimension) => {
      const axes = [...'xyz'].slice(0, dimension);
      const wave = `1 + ${axes.map((axis) => `cos(${axis})`).join('*')}/2`;
      const { last, steps } = await radau(
        {
          equations: {
            u: '0.3*laplacian(u) + 1e9*(v^2 - u^2)',
            v: '0.1*laplacian(v) + 1e9*(u^2 - v^2)',
          },
          domain: Object.fromEntries(axes.map((axis) => [axis, [0, 'pi']])),
          grid: 8,
          boundary: 'no-flux',
          initial: { u: wave, v: wave },
          time: { end: 2, every: 2 },
        },
        { space: 'spectral' },
      );
      const amplitude = Math.exp(-0.4 * dimension) / 2;
      const u = onGrid(last, (x, y, z) => 1 + amplitude * Math.cos(x) * Math.cos(y) * Math.cos(z));
      expect(distance(last.fields, { u, v: u })).toBeLessThan(1e-6);
      expect(steps).toBeLessThan(40);
    },
  );
});
