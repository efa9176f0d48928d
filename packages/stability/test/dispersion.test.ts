import { timeFractionalDispersion } from '@nagumo/stability';
import { describe, expect, test } from 'vitest';
import { expectNear, expectWithin, simulate } from '#test-support';
import { analyse, line, square } from './support';

const first = (...args) => analyse(...args).states[0];

function brusselator(b, Dv = 8, box = line()) {
  return {
    parameters: { a: 4.5, b, Dv },
    equations: {
      u: 'laplacian(u) + a - (b + 1)*u + u^2*v',
      v: 'Dv*laplacian(v) + b*u - u^2*v',
    },
    ...box,
    initial: { u: 4, v: 2 },
  };
}

function swiftHohenberg(box, extra = '') {
  return {
    equations: { u: `0.04*u - u - 2*laplacian(u) - laplacian(laplacian(u)) - u^3 ${extra}` },
    ...box,
    initial: { u: 0 },
  };
}

describe('thresholds in closed form', () => {
  test('Brusselator: Turing at b = (1 + a/√Dv)², with k² = a/√Dv', () => {
    const critical = (1 + 4.5 / Math.sqrt(8)) ** 2;
    expect(first(brusselator(critical * (1 - 1e-7))).verdict).toBe('stable');
    const above = first(brusselator(critical * (1 + 1e-7)));
    expect(above.instabilities).toEqual(['turing']);
    expectWithin(above.dispersion.fastest.wavenumber ** 2, 4.5 / Math.sqrt(8), 1e-6);
    expectWithin(first(brusselator(critical)).threshold.criticalRatio, 8, 1e-10);
  });

  test('Brusselator: Hopf at b = 1 + a², with frequency a', () => {
    expect(first(brusselator(21.25 - 1e-6, 1)).verdict).toBe('stable');
    const above = first(brusselator(21.25 + 1e-6, 1));
    expect(above.instabilities).toEqual(['hopf']);
    expectWithin(above.eigenvalues[0].im, 4.5, 1e-9);
    expect(first(brusselator(21.3)).instabilities).toEqual(['hopf', 'turing']);
  });

  test('Schnakenberg: the band lies between the roots of d k⁴ − (0.8d − 1)k² + 1', () => {
    const { dispersion, threshold } = first({
      equations: { v: '20*laplacian(v) + 0.9 - u^2*v', u: 'laplacian(u) + 0.1 - u + u^2*v' },
      ...square(),
      initial: { v: 1, u: 1 },
    });
    expect(dispersion.bands).toHaveLength(1);
    expectWithin(dispersion.bands[0][0] ** 2, (15 - Math.sqrt(145)) / 40, 1e-10);
    expectWithin(dispersion.bands[0][1] ** 2, (15 + Math.sqrt(145)) / 40, 1e-10);
    // The larger root of (0.8d − 1)² = 4d.
    expectWithin(threshold.criticalRatio, (5.6 + Math.sqrt(5.6 ** 2 - 2.56)) / 1.28, 1e-12);
    expect(threshold).toMatchObject({ activator: 1, inhibitor: 0 });
  });

  test('Swift-Hohenberg: r − (1 − k²)²', () => {
    const { dispersion, instabilities } = first(swiftHohenberg(square()));
    expect(instabilities).toEqual(['turing']);
    expect(dispersion.isotropic).toBe(true);
    [0.8, 1.2].forEach((edge, i) => expectWithin(dispersion.bands[0][i] ** 2, edge, 1e-10));
    expectWithin(dispersion.fastest.wavelength, 2 * Math.PI, 1e-7);
    const [{ wavenumbers, growth }] = dispersion.curves;
    wavenumbers.forEach((k, i) => expectNear(growth[i], 0.04 - (1 - k * k) ** 2, 1e-12));
  });

  test('Keller-Segel: waves with k² < χū − 1 grow, for the mean ū of the initial state', () => {
    const at = (chi) =>
      first({
        equations: { u: `laplacian(u) - ${chi}*div(u*grad(c))`, c: 'laplacian(c) + u - c' },
        ...line(10, 'no-flux'),
        initial: { u: '2 + cos(pi*x/10)', c: 0 },
      });
    expect(at(0.499).verdict).toBe('stable');
    const { instabilities, dispersion, threshold } = at(2);
    expect(instabilities).toEqual(['long-wave']);
    expect(dispersion.bands[0][0]).toBe(0);
    expectWithin(dispersion.bands[0][1], Math.sqrt(3), 1e-10);
    expect(dispersion.box.growing).toBe(Math.floor((10 * Math.sqrt(3)) / Math.PI));
    expect(threshold).toBeUndefined();
  });

  test('Cahn-Hilliard: the fastest wave has k² = (1 − 3ū²)/2', () => {
    const { dispersion } = first({
      equations: { u: 'laplacian(u^3 - u - laplacian(u))' },
      ...square(),
      initial: { u: 0.2 },
    });
    expectWithin(dispersion.fastest.wavenumber ** 2, 0.44, 1e-7);
    expectWithin(dispersion.fastest.growth, 0.44 ** 2, 1e-12);
  });
});

describe('Beddington-DeAngelis kinetics, against values recomputed for Owolabi and Atangana (2017)', () => {
  const at = (Dv, alpha = 1.5) =>
    first({
      equations: {
        u: `fractional_laplacian(u, ${alpha}) + 0.5*u*(1 - u)*(0.1 + u + v) - u*v`,
        v: `${Dv}*fractional_laplacian(v, ${alpha}) + u*v - 0.3*v*(0.1 + u + v)`,
      },
      ...line(2000),
      initial: { u: 0.1, v: 0.2 },
    });

  test('coexistence and threshold', () => {
    const { values, threshold } = at(30);
    expectWithin(values[0], 0.116227766, 1e-8);
    expectWithin(values[1], 0.1711981207, 1e-8);
    expectWithin(threshold.criticalDiffusivity, 33.71806332, 1e-8);
    expectWithin(threshold.q, 0.01366070556, 1e-8);
    expectWithin(threshold.wavenumber, 0.0571455066, 1e-8);
  });

  test.each([0.5, 1.5, 2])('growth changes sign within 1% of the threshold at α = %d', (alpha) => {
    expect(at(33.71806332 * 0.99, alpha).verdict).toBe('stable');
    expect(at(33.71806332 * 1.01, alpha).instabilities).toEqual(['turing']);
  });
});

describe('direction', () => {
  test('advection makes a pattern drift with the flow', () => {
    const { instabilities, dispersion } = first(swiftHohenberg(line(), '- 3*dx(u)'));
    expect(instabilities).toEqual(['wave']);
    expectWithin(dispersion.fastest.frequency / dispersion.fastest.wavenumber, 3, 1e-12);
    expectWithin(dispersion.fastest.growth, 0.04, 1e-10);
  });

  test('differential flow: the complex eigenvalues are those of the quadratic formula', () => {
    const { dispersion, instabilities } = first({
      equations: { u: 'dxx(u) + u - 3*v', v: 'dxx(v) - 20*dx(v) + 2*u - 2*v' },
      ...line(),
      initial: { u: 0, v: 0 },
    });
    expect(instabilities).toEqual(['wave']);
    const [{ wavenumbers, growth, frequency }] = dispersion.curves;
    for (let i = 1; i < wavenumbers.length; i++) {
      const k = wavenumbers[i];
      const [re, im] = [9 - 400 * k * k - 24, 120 * k];
      const [radius, angle] = [Math.sqrt(Math.hypot(re, im)), Math.atan2(im, re) / 2];
      expectNear(growth[i], -k * k + (-1 + radius * Math.cos(angle)) / 2, 1e-10);
      expectNear(-frequency[i], (-20 * k + radius * Math.sin(angle)) / 2, 1e-10);
    }
  });

  test('the fastest direction is found between those that are scanned', () => {
    // The extra term is (n·k)²/10 for n = (cos 0.2, sin 0.2).
    const along = (e) => `(cos(0.2)*dx(${e}) + sin(0.2)*dy(${e}))`;
    const { dispersion } = first(swiftHohenberg(square(), `- 0.1*${along(along('u'))}`));
    const [kx, ky] = dispersion.fastest.wavevector;
    expectNear(Math.atan2(ky, kx), 0.2, 1e-5);
    expectWithin(kx * kx + ky * ky, 1.05, 1e-6);
  });

  test('the per-axis symbol favours other waves than the isotropic one', () => {
    const problem = {
      equations: { u: '-fractional_laplacian(u, 1) + laplacian(u) - 0.1*u' },
      ...square(),
      initial: { u: 0 },
    };
    expectWithin(first(problem).dispersion.fastest.growth, 0.15, 1e-10);
    const { fastest } = first(problem, { 'fractional-symbol': 'per-axis' }).dispersion;
    expectWithin(fastest.growth, 0.4, 1e-10);
    fastest.wavevector.forEach((k) => expectWithin(Math.abs(k), 0.5, 1e-6));
  });
});

test('three species without flow have a wave instability', () => {
  // The pair (u, v) oscillates at frequency 2, and grows where w diffuses too fast to damp it.
  const { instabilities, dispersion, jacobian } = first({
    equations: {
      u: '0.01*dxx(u) + 0.5*u - 2*v - 10*w',
      v: '0.01*dxx(v) + 2*u',
      w: '10*dxx(w) + u - 5*w',
    },
    ...line(),
    initial: { u: 0, v: 0, w: 0 },
  });
  expect(instabilities).toEqual(['wave']);
  expect(jacobian[0]).toEqual([0.5, -2, -10]);
  // The cubic λ³ + aλ² + bλ + c has growing oscillations where Hurwitz's ab − c is negative.
  const hurwitz = (k) => {
    const [p, q, r] = [0.01 * k * k - 0.5, 0.01 * k * k, 10 * k * k + 5];
    return (p + q + r) * (p * q + q * r + r * p + 14) - (p * q * r + 4 * r + 10 * q);
  };
  const around = dispersion.bands.flat().flatMap((k) => [k * (1 - 1e-9), k * (1 + 1e-9)]);
  expect(around.map((k) => Math.sign(hurwitz(k)))).toEqual([1, -1, -1, 1]);
});

test('short waves that grow are told from an ill-posed equation', () => {
  const still = first({
    equations: { u: 'u - 3*v', v: 'dxx(v) + u - 2*v' },
    ...line(),
    initial: { u: 0, v: 0 },
  });
  expect(still.instabilities).toEqual(['short-wave']);
  expect(still.dispersion).toMatchObject({ shortWaves: 'grow', fastest: undefined });
  expectWithin(still.dispersion.bands[0][0], 1, 1e-10);
  const backward = first({ equations: { u: '-dxx(u) - u' }, ...line(), initial: { u: 0 } });
  expect(backward.dispersion.shortWaves).toBe('grow-without-bound');
});

describe('the modes of the domain', () => {
  const modes = (box) => first(swiftHohenberg(box)).dispersion.box;
  const numbers = (box) =>
    modes(box)
      .fastest.map((mode) => mode.numbers.join())
      .sort();

  test('follow the walls', () => {
    // 0.894 < k < 1.095
    expect(numbers(line(30))).toEqual(['5']);
    expect(numbers(line(30, 'no-flux'))).toEqual(['10', '9']);
    expect(numbers(line(30, { 'x-min': { value: 0 }, 'x-max': 'no-flux' }))).toEqual(['9.5']);
    expect(numbers(square(2 * Math.PI * Math.SQRT2))).toEqual(['1,-1', '1,1']);
  });

  test('may all miss the band', () => {
    const state = first(swiftHohenberg(line(9)));
    expect(state.dispersion.box.growing).toBe(0);
    expect(state.summary.join(' ')).toContain('None of these waves fits');
  });

  test('give the critical size of a patch with lethal edges, π', () => {
    const patch = (length) =>
      first({
        equations: { u: 'dxx(u) + u - u^2' },
        ...line(length, { x: { value: 0 } }),
        initial: { u: 0.9 },
      }).dispersion.box;
    expect(patch(3.14)).toMatchObject({ uniform: false, growing: 0 });
    expect(patch(3.15)).toMatchObject({ uniform: false, growing: 1 });
  });

  test('are not given where the walls do not hold the state', () => {
    expect(modes(line(30, { x: { value: 0.5 } })).unknown).toContain('the walls along x');
  });
});

test('the fastest mode of the box grows in a simulation at the predicted rate', async () => {
  const box = { domain: { x: [0, 12], y: [0, 7] }, grid: [24, 16], boundary: 'no-flux' };
  const [{ wavevector, growth }] = first(brusselator(8.5, 8, box)).dispersion.box.fastest;
  const { frames } = await simulate(
    {
      ...brusselator(8.5, 8, box),
      initial: { u: `a + 1e-7*cos(${wavevector[0]}*x)*cos(${wavevector[1]}*y)`, v: 'b/a' },
      time: { end: 3, every: 1 },
    },
    { space: 'spectral', integrator: 'etdrk4', dt: 0.002 },
  );
  const [before, after] = frames.slice(-2).map(({ fields }) => fields.u[0] - 4.5);
  expectWithin(Math.log(after / before), growth, 1e-5);
});

describe('the time-fractional dispersion function', () => {
  const jacobian = [
    [0.8, 1],
    [-1.8, -1],
  ];

  test('vanishes at the ordinary growth rate when α = 0', () => {
    const { wavenumber, growth } = first({
      equations: { u: 'dxx(u) + 0.8*u + v', v: '20*dxx(v) - 1.8*u - v' },
      ...line(),
      initial: { u: 0, v: 0 },
    }).dispersion.fastest;
    const system = { jacobian, diffusivities: [1, 20], alpha: 0 };
    expectNear(timeFractionalDispersion(system, { re: growth, im: 0 }, wavenumber).re, 0, 1e-12);
  });

  test('takes the principal root of a complex rate', () => {
    // √(2i) = 1 + i, so it is (3.2 + 6i)(81 + 82i) + 1.8.
    const system = { jacobian, diffusivities: [1, 20], alpha: 0.5 };
    const { re, im } = timeFractionalDispersion(system, { re: 0, im: 2 }, 2);
    expectWithin(re, -231, 1e-13);
    expectWithin(im, 748.4, 1e-13);
  });
});
