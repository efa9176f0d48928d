import { describe, expect, it } from 'vitest';
import { expectWithin, simulate } from '#test-support';

const stabilised = { integrator: 'predictor-corrector' };
const leapfrog = { ...stabilised, predictor: 'leapfrog' };
const ode = (equation: string, end: number) => ({
  equations: { y: equation },
  initial: { y: 1 },
  time: { end, every: end },
});

it.each([
  [{ ...leapfrog, 'time-grid': 'uniform' }, [7.159e-5, 1.845e-5, 4.68e-6]],
  [{ ...leapfrog, 'time-grid': 'graded' }, [7.588e-5, 1.907e-5, 4.777e-6]],
  [{ ...stabilised, 'time-grid': 'uniform' }, [4.259e-5, 1.046e-5, 2.593e-6]],
])('%o has the reference errors on y′ = −2y − y²', async (solver, errors) => {
  for (const [i, steps] of [32, 64, 128].entries()) {
    const { fields } = await simulate(ode('-2*y - y^2', 1), { ...solver, steps });
    expectWithin(Math.abs(fields.y[0] - 2 / (3 * Math.E ** 2 - 1)), errors[i], 0.01);
  }
});

describe('the stability limit λτ = 1 of the leapfrog predictor', () => {
  const decay = (rate: number, solver) => simulate(ode(`-${rate}*y`, 1000), { ...solver, dt: 2 });

  it('lets a step just inside it decay', async () => {
    expectWithin(Math.abs((await decay(0.99, leapfrog)).fields.y[0]), 3.856e-3, 0.01);
  });

  it('refuses a step just beyond it', async () => {
    await expect(decay(1.01, leapfrog)).rejects.toThrow(/unstable for a step of 2: .* 1\.98\./);
  });

  it('shows the growth, with a warning, if the guard is off', async () => {
    const { fields, warnings } = await decay(1.01, { ...leapfrog, 'stability-guard': false });
    expectWithin(Math.abs(fields.y[0]), 3.085, 0.01);
    expect(warnings.join()).toMatch(/unstable/);
  });

  it('does not bind the stabilised form', async () => {
    for (const rate of [1.01, 1e4]) {
      expect(Math.abs((await decay(rate, stabilised)).fields.y[0])).toBeLessThan(1e-100);
    }
  });

  it('is found from the eigenvalues where L couples fields', async () => {
    // The eigenvalues are −1 and −4, although an entry is 100.
    const coupled = {
      equations: { a: '-a + 100*b', b: '-4*b' },
      initial: { a: 1, b: 1 },
      time: { end: 3, every: 3 },
    };
    await expect(simulate(coupled, { ...leapfrog, dt: 0.6 })).rejects.toThrow(/limit is 0\.5\./);
  });

  it.each(['modal', 'sparse'])(
    'catches the long last steps of a graded grid (%s)',
    async (form) => {
      // λ = 4/Δx² = 400. Equal steps would be 0.004; the last of the graded ones is 0.0063.
      const heat = {
        equations: { u: 'dxx(u)' },
        domain: { x: [0, 1] },
        grid: 10,
        boundary: 'periodic',
        initial: { u: 'sin(2*pi*x)' },
        time: { end: 1, every: 1 },
      };
      const solver = { ...leapfrog, space: 'fd', 'split-form': form, steps: 250 };
      expect((await simulate(heat, { ...solver, 'time-grid': 'uniform' })).steps).toBe(250);
      await expect(simulate(heat, { ...solver, 'time-grid': 'graded' })).rejects.toThrow(
        /limit is 0\.005\./,
      );
    },
  );
});

it('starts anew after a step that is far shorter than the next', async () => {
  const times = Array.from({ length: 32 }, (_, i) => [i / 32, i / 32 + 1e-9]).flat();
  const { fields } = await simulate(ode('-2*y - y^2', 1), {
    ...leapfrog,
    'time-grid': 'list',
    times,
  });
  expectWithin(fields.y[0], 2 / (3 * Math.E ** 2 - 1), 1e-3);
});
