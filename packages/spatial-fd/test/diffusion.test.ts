import { describe, expect, it } from 'vitest';
import { expectNear, nagumo, problemOf, simulate } from '#test-support';
import { columnsOf, errorOf, fd, meanErrorOf, orderOf, summaryOf, until } from './support';

const accurately = { ...fd, integrator: 'dopri5', tolerance: 1e-8 };

describe.each(['div(2*u*grad(u))', 'laplacian(u^2)'])('the porous medium %s', (u) => {
  it("spreads as Barenblatt's solution, without negative values", async () => {
    const exact = (x) => Math.max(0, 1 - x ** 2 / (12 * 2 ** (2 / 3))) / 2 ** (1 / 3);
    const errorOn = async (grid) => {
      const { frames, last } = await simulate(
        {
          equations: { u },
          domain: { x: [-6, 6] },
          grid,
          boundary: 'no-flux',
          initial: { u: 'max(0, 1 - x^2/12)' },
          time: until(1),
        },
        accurately,
      );
      expect(summaryOf(last).min).toBeGreaterThan(-1e-30); // the stages of dopri5 have both signs
      expectNear(summaryOf(last).mean, summaryOf(frames[0]).mean, 1e-14);
      return meanErrorOf(last, exact);
    };
    const [coarse, fine] = [await errorOn(50), await errorOn(200)];
    expect(fine).toBeLessThan(coarse / 8);
    expect(fine).toBeLessThan(1e-4);
  });

  it.each(['centres', 'vertices'])('drains through a zero wall on %s', async (nodes) => {
    const { last } = await simulate(
      {
        equations: { u },
        domain: { x: [0, 1] },
        grid: 16,
        boundary: { 'x-min': { value: 0 }, 'x-max': { value: 1 } },
        initial: { u: 1 },
        time: until(3),
      },
      { ...accurately, nodes },
    );
    expect(errorOf(last, Math.sqrt)).toBeLessThan(1e-6);
  });
});

it('takes a fractional power of the density at a zero wall', async () => {
  const { last } = await simulate(
    {
      equations: { u: 'dxx(u^1.5)' },
      domain: { x: [0, 1] },
      grid: 16,
      boundary: { 'x-min': { value: 0 }, 'x-max': { value: 1 } },
      initial: { u: 1 },
      time: until(3),
    },
    accurately,
  );
  expect(errorOf(last, (x) => x ** (2 / 3))).toBeLessThan(1e-6);
});

/** Fibres at an angle, with diffusivities 1 along them and `across` across them. */
const fibres = (angle, across) => ({
  c: `cos(${angle})`,
  s: `sin(${angle})`,
  D: `[[c^2 + ${across}*s^2, (1 - ${across})*c*s], [(1 - ${across})*c*s, s^2 + ${across}*c^2]]`,
});

it('spreads a Gaussian along rotated fibres at second order, on a mask', async () => {
  const exact = (x, y) => {
    const [along, across] = [
      x * Math.cos(0.5) + y * Math.sin(0.5),
      y * Math.cos(0.5) - x * Math.sin(0.5),
    ];
    return Math.exp(-(along ** 2) / 2 - across ** 2 / 1.1) / Math.sqrt(2 * 1.1);
  };
  const errorOn = async (grid) => {
    const { last } = await simulate(
      {
        definitions: fibres(0.5, 0.1),
        equations: { u: 'div(D*grad(u))' },
        domain: { x: [-6, 6], y: [-6, 6] },
        grid,
        mask: 'x^2 + y^2 < 36',
        boundary: 'no-flux',
        initial: { u: 'exp(-x^2 - y^2)' },
        time: until(0.25),
      },
      accurately,
    );
    return errorOf(last, exact);
  };
  expectNear(await orderOf(errorOn, 48), 2, 0.1);
});

describe.each(['centres', 'vertices'])('on %s', (nodes) => {
  it.each(['div(D*grad(u))', 'dxx(u) + 1.2*dxy(u) + 0.5*dyy(u)'])(
    'no flux of %s means no conormal flux, at second order',
    async (u) => {
      // With ξ = x − 1.2y, cos(ξ)·cos(πy) has 0.6 ∂x u + 0.5 ∂y u = 0 at y = 0 and y = 1.
      const rate = 1 - 0.6 * 1.2 + 0.5 * Math.PI ** 2;
      const errorOn = async (size) => {
        const { last } = await simulate(
          {
            definitions: { D: '[[1, 0.6], [0.6, 0.5]]' },
            equations: { u },
            domain: { x: [0, '2*pi'], y: [0, 1] },
            grid: [2 * size, size + Number(nodes === 'vertices')],
            boundary: { x: 'periodic', y: 'no-flux' },
            initial: { u: 'cos(x - 1.2*y)*cos(pi*y)' },
            time: until(0.1),
          },
          { ...accurately, nodes },
        );
        return errorOf(
          last,
          (x, y) => Math.exp(-0.1 * rate) * Math.cos(x - 1.2 * y) * Math.cos(Math.PI * y),
        );
      };
      expectNear(await orderOf(errorOn, 12), 2, 0.15);
    },
  );

  const square = { x: [-1, 1], y: [-1, 1] };
  const ragged = 'sin(9*x*y + 5*x) < 0.7';
  it.each([
    [
      'a ragged mask',
      { domain: square, grid: 9, mask: ragged, definitions: fibres('7*x*y + 3*x', 1e-4) },
    ],
    [
      'a mask in three dimensions',
      {
        domain: { ...square, z: [0, 1] },
        grid: [5, 4, 4],
        mask: 'sin(9*x*y + 5*z) < 0.7',
        definitions: { f: '[cos(5*z), sin(5*z + x), y]', 'along(g)': 'dot(f, g)*f + g/10000' },
        equations: { u: 'div(along(grad(u)))' },
      },
    ],
  ])('fibres of ratio 10⁴ on %s give a symmetric, dissipative operator', (_, shape) => {
    const boundary = { 'x-min': { value: 0 }, 'x-max': 'no-flux', y: 'no-flux' };
    const { columns, grid } = columnsOf(
      {
        equations: { u: 'div(D*grad(u))' },
        boundary: 'z' in shape.domain ? { ...boundary, z: 'periodic' } : boundary,
        initial: { u: 0 },
        time: until(1),
        ...shape,
      },
      { nodes },
    );
    const weights = grid.axes.reduce(
      (inner, axis) => [...axis.weights].flatMap((w) => inner.map((v) => v * w)),
      [1],
    );
    const energy = columns.map((column) => column.map((entry, i) => -weights[i] * entry));
    energy.forEach((row, i) => row.forEach((entry, j) => expectNear(entry, energy[j][i], 1e-13)));
    expect(Math.max(...energy.map((row, i) => row[i]))).toBeGreaterThan(0.1);

    // Cholesky's elimination meets no negative pivot.
    energy.forEach((pivotRow, k) => {
      const pivot = pivotRow[k] + 1e-10;
      expect(pivot).toBeGreaterThan(0);
      for (const row of energy.slice(k + 1)) {
        const factor = row[k] / pivot;
        row.forEach((_, j) => (row[j] -= factor * pivotRow[j]));
      }
    });
  });
});

it('declines a mixed derivative whose conormal is unknown', () => {
  const problem = problemOf({
    equations: { u: 'laplacian(u) + x*dxy(u)' },
    domain: { x: [0, 1], y: [0, 1] },
    grid: 8,
    boundary: 'no-flux',
    initial: { u: 0 },
    time: until(1),
  });
  expect(() => nagumo.explain(problem)).toThrow('what no flux means for the mixed derivative of u');
});
