import { expectNear, expectWithin } from '#test-support';
import { js } from '@nagumo/backend-js';
import { createSolver } from '@nagumo/core';
import { Random } from '@nagumo/numerics/internal';
import { identifier, sysid } from '@nagumo/sysid';
import { describe, expect, test } from 'vitest';
import { changed, CYCLE, DAMPED, expectCovered, fit, fitWindows, record } from './support';
import { sine, withNoise } from './support';

const cycle = record();
const result = fit(cycle);
const brief = { ...cycle, samples: cycle.samples.subarray(0, 60_000) };
const briefResult = fit(brief);
const valuesOf = ({ parameters }) => Object.values(parameters).map(({ value }) => value);
const said = (outcome) => outcome.warnings.join('\n');

function expectSame(actual, expected, relative, factors = [1, 1, 1]) {
  valuesOf(expected).forEach((value, k) =>
    expectWithin(valuesOf(actual)[k], factors[k] * value, relative),
  );
}

describe('a record of 10,000 periods', () => {
  test.each([
    ['its own choices', {}],
    ["the paper's lags and no filter", { lags: 'paper', band: 'none', blur: false }],
  ])('gives the limit cycle, with %s', (_, options) => {
    const [growth, saturation, noise] = valuesOf(fit(cycle, options));
    expectNear(growth, 0.1, 0.02);
    expectNear(saturation, -0.1, 0.02);
    expectNear(noise, 0.1, 0.012);
  });

  test('gives its frequency, amplitude and errors, and no warning', () => {
    expectNear(result.frequency, 1, 2e-4);
    expectWithin(result.amplitude.mean, 2, 0.01);
    expectWithin(result.amplitude.correlationTime, 10, 0.2);
    expectCovered(result, CYCLE);
    expect(result.parameters.noise.error).toBeLessThan(0.005);
    expect(result.warnings).toEqual([]);
  });

  test('has a left side as large as white forcing makes it', () => {
    // A second difference averages η with a triangle, which leaves the variance 2d·2/(3h).
    const expected = Math.sqrt(2 / Math.PI) * Math.sqrt((0.2 * 2) / (3 * 0.05));
    expectWithin(result.balance.leftSide, expected, 0.1);
    expectWithin(result.balance.forcing, Math.sqrt(0.2), 0.05);
  });

  test.each([{}, { lags: Array.from({ length: 20 }, (_, j) => j + 1), band: 'none', blur: false }])(
    'gives a damped mode, and says that its saturation is beyond reach (%#)',
    (options) => {
      const damped = fit(record(DAMPED), options);
      expectNear(damped.parameters.growth.value, -0.1, 0.05);
      expectNear(damped.parameters.noise.value, 0.1, 0.025);
      expect(damped.warnings).toEqual([expect.stringMatching(/^saturation cannot be identified/)]);
    },
  );
});

describe('the result does not depend on', () => {
  test.each([
    [2500, 1e-3],
    [1e-4, 2 ** 30],
  ])('the units: %d cycles per unit of time, and a gain of %d', (speed, gain) => {
    const scaled = fit({ ...changed(brief, (x) => gain * (x + 7)), rate: 20 * speed });
    expectWithin(scaled.frequency, speed * briefResult.frequency, 1e-9);
    expectSame(scaled, briefResult, 1e-6, [speed, speed / gain ** 2, gain ** 2 * speed ** 3]);
  });

  test('a baseline that drifts by many amplitudes', () => {
    const drifting = fit(changed(brief, (x, t) => x + 1000 + 0.05 * t + 30 * sine(3e-4, t)));
    expectSame(drifting, briefResult, 1e-3);
    expect(drifting.warnings).toEqual([]);
  });

  test('the search', () => {
    const simplex = fit(brief, { method: 'nelder-mead' });
    const asPrinted = fit(brief, { damping: 1, differenceStep: 0.1 });
    expectSame(simplex, briefResult, 1e-3);
    // Differences of 10% are secants, which stop the search a little way from the minimum.
    const { value, error } = briefResult.parameters.growth;
    expectNear(asPrinted.parameters.growth.value, value, 0.1 * error);
    expect(briefResult.evaluations).toBeLessThan(asPrinted.evaluations);
    expect(asPrinted.evaluations).toBeLessThan(simplex.evaluations);
  });

  test('the backend', () => {
    expectSame(createSolver([sysid, js]).build(identifier).value.fit(brief), briefResult, 1e-6);
  });
});

describe('a flawed signal', () => {
  test('with measurement noise needs the blur', () => {
    const noisy = withNoise(cycle, 0.3);
    expectCovered(fit(noisy), CYCLE);
    expect(fit(noisy, { blur: false }).parameters.noise.value).toBeGreaterThan(0.13);
  });

  test('with a stronger hum is fitted at the oscillator, and the hum is named', () => {
    const outcome = fit(changed(brief, (x, t) => x + 5 * sine(0.42, t)));
    expectCovered(outcome, CYCLE);
    expect(said(outcome)).toMatch(/no single mode.* at 0\.42/);
  });

  test('with two modes is fitted at the stronger, or at the one in the band', () => {
    const other = record({ frequency: 1.7, saturation: -0.2, seed: 2, duration: 3000 });
    const both = changed(brief, (x, _, i) => x + other.samples[i]);
    expectCovered(fit(both), CYCLE);
    expect(said(fit(both))).toMatch(/no single mode.* at 1\.7/);
    expectCovered(fit(both, { band: [1.35, 2.05] }), { ...CYCLE, saturation: -0.2 });
  });

  test('with two modes too close to part is not trusted', () => {
    const other = record({ frequency: 1.02, saturation: -0.2, seed: 2, duration: 3000 });
    const warnings = said(fit(changed(brief, (x, _, i) => x + other.samples[i])));
    expect(warnings).toMatch(/no single mode.*inside the band/);
    expect(warnings).toMatch(/misses the data/);
  });

  test('with two damped modes that overlap is told by its beats', () => {
    const other = record({ ...DAMPED, frequency: 1.06, seed: 2 });
    const both = changed(record(DAMPED), (x, _, i) => x + other.samples[i]);
    expect(said(fit(both))).toMatch(/no single mode: it beats.* about 1[4-8]\./);
  });

  test('that starts from rest loses its transient', () => {
    const outcome = fit(record({ noise: 1e-3, transient: 0, initial: 0.01, duration: 3000 }));
    expectCovered(outcome, { ...CYCLE, noise: 1e-3 });
    expect(outcome.warnings).toEqual([expect.stringMatching(/transient before t = [12]\d\d\b/)]);
  });

  test.each([
    ['clipping', (x) => Math.min(x, 2), /clipped/],
    ['a click', (x, _, i) => (i === 30_000 ? 50 : x), /spike near t = (1499|1500)/],
  ])('with %s is named so', (_, change, warning) => {
    expect(said(fit(changed(brief, change)))).toMatch(warning);
  });

  const random = new Random(3);
  test.each([
    ['is noise', () => random.normal(), /no single mode/],
    ['is a tone in noise', (_, t) => sine(1.01, t) + 0.1 * random.normal(), /steady tone/],
    ['is a tone', (_, t) => sine(1.013, t), /steady tone/],
    ['is constant', () => 3, /constant/],
    ['holds NaN', (x, _, i) => (i === 40 ? NaN : x), /gap.* t = 2 /],
    ['drops out', (x, t) => (t >= 50 && t < 60 ? 0 : x), /gap.* t = 50 to 60/],
  ])('that %s is refused', (_, change, reason) => {
    expect(() => fit(changed(brief, change))).toThrow(reason);
  });

  test('that is short is refused, or fitted with a warning', () => {
    for (const to of [3, 15, 40]) expect(() => fit(cycle, { to })).toThrow(/too short/);
    expect(said(fit(cycle, { from: 100, to: 500 }))).toMatch(/record is short/);
  });

  test('that is strongly damped is beyond the averaging', () => {
    expect(said(fit(record({ growth: 1, saturation: -1, duration: 3000 })))).toMatch(/an average/);
  });
});

describe('a drifting record', () => {
  const growth = (time) => (time < 4000 ? -0.1 : 0.1);
  const drifting = record({ growth, duration: 8000, rate: 10 });

  test('is followed by windows across the Hopf point', () => {
    const windows = fitWindows(drifting, { length: 2000 });
    expect(windows.map(({ from, to }) => [from, to])).toEqual(
      [0, 2000, 4000, 6000].map((from) => [from, from + 2000]),
    );
    for (const { from, fit } of windows) expectCovered(fit, { growth: growth(from), noise: 0.1 });
  });

  test('has a last window that ends with it, and a reason for each window without a fit', () => {
    const broken = changed(drifting, (x, t) => (t > 100 && t < 110 ? 0 : x));
    const windows = fitWindows(broken, { length: 1500, step: 1000 }, { to: 3000 });
    expect(windows.map(({ from }) => from)).toEqual([0, 1000, 1500]);
    expect(windows.map((window) => 'fit' in window)).toEqual([false, true, true]);
    expect(windows[0].failure).toMatch(/gap/);
  });

  test.each([
    ['growth', record({ growth: (t) => 0.1 + 2e-6 * t, rate: 10 })],
    ['gain', changed(record({ ...DAMPED, rate: 10 }), (x, t) => x * (1 + 5e-5 * t))],
  ])('is told from a steady one, where the %s creeps', (_, creeping) => {
    expect(said(fit(creeping))).toMatch(/record drifts/);
  });
});

describe('other models', () => {
  const drift = 'growth*a/2 + saturation*a^3/8 + quintic*a^5/16 + noise/(2*omega^2*a)';

  test('a quintic term fits a subcritical oscillator in raw counts, and the cubic model does not', () => {
    const truth = { growth: -0.05, saturation: 0.3, quintic: -0.15, noise: 2 };
    const counts = changed(record({ ...truth, duration: 40_000, rate: 5 }), (x) => 1e4 * x);
    const outcome = fit(counts, { drift });
    expectCovered(outcome, { growth: -0.05, saturation: 0.3e-8, quintic: -0.15e-16, noise: 2e8 });
    expect(said(outcome)).not.toMatch(/misses/);
    expect(said(fit(counts))).toMatch(/misses the data/);
  });

  test('an Ornstein-Uhlenbeck process is fitted directly, through measurement noise', () => {
    const random = new Random(4);
    const decay = Math.exp(-2 / 20);
    let x = 0;
    const exact = changed(brief, () => {
      x = decay * x + Math.sqrt((1 - decay ** 2) / 4) * random.normal();
      return 300 + x;
    });
    const options = { direct: true, drift: '-k*(x - m)', diffusion: 'sigma^2/2' };
    const outcome = fit(withNoise(exact, 0.2), options);
    expectCovered(outcome, { k: 2, m: 300, sigma: 1 });
    expectWithin(outcome.blur, 0.2 ** 2, 0.05);
    expect(outcome.warnings).toEqual([]);
  });

  test('parameters that act only as a sum get infinite errors, and the others keep theirs', () => {
    const outcome = fit(brief, { drift: '(g + h)*a/2 + saturation*a^3/8 + noise/(2*omega^2*a)' });
    const { g, h, noise } = outcome.parameters;
    expect([g.error, h.error]).toEqual([Infinity, Infinity]);
    expectWithin(g.value + h.value, briefResult.parameters.growth.value, 1e-3);
    expectWithin(noise.error, briefResult.parameters.noise.error, 1e-3);
    expect(said(outcome)).toMatch(/g cannot be identified/);
  });

  test('a first guess picks among equal fits', () => {
    const options = { drift: '-r^2*(a - 2)', diffusion: 'd' };
    expect(fit(brief, options).parameters.r.value).toBeGreaterThan(0);
    expect(fit(brief, { ...options, guess: { r: -1 } }).parameters.r.value).toBeLessThan(0);
  });
});

test('extrapolation comes with a warning of its bias', () => {
  const outcome = fit(cycle, { method: 'extrapolation', lags: 'paper', band: 'none' });
  expect(outcome.parameters.noise.value).toBeGreaterThan(0.12);
  expect(said(outcome)).toMatch(/Extrapolation.*biased/);
});

test('lags and bins are taken as given, in whole samples', () => {
  const outcome = fit(brief, { lags: [4, 0.33, 2], bins: 10 });
  expect(outcome.lags.map((lag) => Math.round(20 * lag))).toEqual([7, 40, 80]);
  expect(outcome.evidence.density.measured.x.length).toBeLessThanOrEqual(10);
  expect(said(outcome)).toMatch(/0\.33 became 0\.35[^]*filter's memory/);
});

test.each([
  [{ method: 'nelder-maed' }, /Did you mean "nelder-mead"/],
  [{ method: 'nelder-mead', damping: 1 }, /has no damping/],
  [{ band: [2, 30] }, /half the sampling rate/],
  [{ band: [5, 6] }, /no peak stands out in the band/],
  [{ direct: true }, /needs a drift/],
  [{ direct: true, drift: '-k*x', band: 'none' }, /takes no band/],
  [{ drift: 'k*(a' }, /In the drift, at column/],
  [{ drift: 'k*x' }, /called a/],
  [{ drift: 'k*t' }, /cannot depend on t/],
  [{ drift: '-a', diffusion: '1' }, /no parameter/],
  [{ guess: { grwth: 1 } }, /Did you mean "growth"/],
  [{ lags: [1] }, /too few lags/],
  [{ lags: [1, 2000] }, /too short for these lags/],
  [{ bins: 2.5 }, /whole number/],
  [{ from: 4000 }, /no stretch/],
])('%j is refused', (options, reason) => {
  expect(() => fit(brief, options)).toThrow(reason);
});
