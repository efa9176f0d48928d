import { describe, expect, it } from 'vitest';
import { expectNear, expectWithin, nagumo } from '#test-support';
import { analyse, cycleOf, expectCurve, firings, problemOf, system } from './support';

const TURN = 2 * Math.PI;

describe('Stuart-Landau', () => {
  it('has H = ε(sin a + c(1 − cos a))/ω for diffusion in both fields', () => {
    const { phases, values, lockedStates, mismatch } = cycleOf('stuart-landau').interaction({
      x: '0.01*(x_other - x)',
      y: '0.01*(y_other - y)',
    });
    expectCurve(
      values,
      phases.map((lead) => (0.01 * (Math.sin(TURN * lead) + (1 - Math.cos(TURN * lead)) / 2)) / 2),
      1e-10,
    );
    expect(lockedStates.map(({ phase, stable }) => [phase, stable])).toEqual([
      [0, true],
      [0.5, false],
    ]);
    expectWithin(lockedStates[0].growth, -0.02, 1e-6);
    expectWithin(lockedStates[1].period, Math.PI / 1.005, 1e-9);
    expectWithin(mismatch, 0.01, 1e-8);
  });

  it('finds the locked states that symmetry does not give', () => {
    // With the lead a, these terms make H = ε(sin a + sin 2a)/ω, which vanishes where cos a = −½.
    const h = '0.001*(x*y_other - y*x_other)*(1 + 2*(x*x_other + y*y_other))';
    const { lockedStates } = cycleOf('stuart-landau').interaction(
      { x: `-y*${h}`, y: `x*${h}` },
      { points: 1 },
    );
    expectCurve(
      lockedStates.map(({ phase }) => phase),
      [0, 1 / 3, 1 / 2, 2 / 3],
      1e-8,
    );
    expect(lockedStates.map(({ stable }) => stable)).toEqual([true, false, true, false]);
  });

  it('says when a coupling locks nothing, and when it is too strong', () => {
    const { cycle, warnings } = analyse(problemOf('stuart-landau', { c: 0 }));
    expect(cycle.interaction({ x: '0.01*y_other', y: '-0.01*x_other' }).lockedStates).toEqual([]);
    cycle.interaction({ x: 'x_other' });
    expect(warnings).toEqual([
      expect.stringMatching(/none is locked/),
      expect.stringMatching(/not weak/),
    ]);
  });

  const amplitude = Math.hypot(1, 0.5) / 2;
  it.each([
    ['a sine', '0.01*sin(angle)', [1, 1], (0.01 * amplitude) / 2],
    [
      'a narrow pulse',
      'if(abs(angle - 1) < 1e-4, 100, 0)',
      [1, 1],
      (100 * amplitude * Math.sin(1e-4)) / Math.PI,
    ],
    ['a parametric drive', '0.01*x*sin(angle)', [1, 2], (0.01 * amplitude) / 4],
    ['a square wave', '0.01*sign(sin(angle))', [3, 1], (0.01 * amplitude * 2) / (3 * Math.PI)],
  ])('locks to %s over the exact range', (_, x, ratio, halfWidth) => {
    const { frequencies } = cycleOf('stuart-landau').locking({ x }, { ratio });
    const [low, high] = frequencies.map(
      (frequency) => (frequency * Math.PI * ratio[0]) / ratio[1] - 1,
    );
    expectWithin(high, halfWidth, 1e-6);
    expectWithin(low, -halfWidth, 1e-6);
  });
});

const morrisLecar = (V, w, input) => `
  ${V}: (40 - 2*(1 + tanh((${V} + 1.2)/18))*(${V} - 120) - 8*${w}*(${V} + 80) - 2*(${V} + 60))/5 + ${input}
  ${w}: ((1 + tanh((${V} - 12)/17.4))/2 - ${w})*cosh((${V} - 12)/34.8)/15`;

describe('Morris-Lecar, against direct simulation', () => {
  it('two coupled cells drift as the interaction function says', async () => {
    const cycle = cycleOf('morris-lecar');
    const { phases, drift } = cycle.interaction({ V: '1e-5*(V_other - V)' });
    for (const lead of [0.1, 0.3, 0.8]) {
      const [first, second] = [0.2, 0.2 + lead].map((phase) => cycle.stateAt(phase));
      const { a, b } = await firings(`
equations: ${morrisLecar('V', 'w', '1e-5*(U - V)')} ${morrisLecar('U', 'z', '1e-5*(V - U)')}
events: { a: { when: V > 0 }, b: { when: U > 0 } }
initial: { V: ${first.V[0]}, w: ${first.w[0]}, U: ${second.V[0]}, z: ${second.w[0]} }
time: { end: 280, every: 280 }`);
      const change = (a[2] - a[1] - (b[2] - b[1])) / cycle.period;
      expectWithin(change, drift[phases.indexOf(lead)], 0.05);
    }
  });

  it('a forced cell locks inside the range, and slips outside it', async () => {
    const cycle = cycleOf('morris-lecar');
    const [low, high] = cycle.locking({ V: '0.002*sin(angle)' }).frequencies;
    const slips = async (share) => {
      const frequency = (low + high) / 2 + (share * (high - low)) / 2;
      const { spike } = await firings(
        `equations: ${morrisLecar('V', 'w', `0.002*sin(2*pi*${frequency}*t)`)}
events: { spike: { when: V > 0 } }
initial: { V: -20, w: 0 }
time: { end: 60000, every: 60000 }`,
        { tolerance: 1e-7, integrator: 'dopri5' },
      );
      return Math.abs((spike.at(-1) - spike.at(0)) * frequency - (spike.length - 1)) > 1;
    };
    for (const share of [-0.95, 0.95]) expect(await slips(share)).toBe(false);
    for (const share of [-1.05, 1.05]) expect(await slips(share)).toBe(true);
  });

  it('the phase equation follows a cell through a passing stimulus', async () => {
    const cycle = cycleOf('morris-lecar');
    const stimulus = 'if(30 < t < 150, 0.001*(1 + sin(t/7)), 0)';
    const { V, w } = cycle.stateAt(0);
    const spikesWith = async (input) =>
      (
        await firings(`equations: ${morrisLecar('V', 'w', input)}
events: { spike: { when: V > 0 } }
initial: { V: ${V[0]}, w: ${w[0]} }
time: { end: 400, every: 400 }`)
      ).spike;
    const advance = (await spikesWith('0')).at(-1) - (await spikesWith(stimulus)).at(-1);
    let last;
    for await (const frame of nagumo.run(cycle.phaseEquation({ V: stimulus }))) last = frame;
    expect(advance).toBeGreaterThan(0.3);
    expectWithin(last.fields.phase[0] - last.time, advance, 0.01);
  });
});

it('integrates across the reset of an integrate-and-fire cell', () => {
  const cycle = cycleOf(
    system('v: 1.5 - v', 'v: 0', 'events: { spike: { when: v >= 1, set: { v: 0 } } }'),
  );
  const { phases, values } = cycle.interaction({ v: '0.01*(v_other - v)' });
  // Z = eᵗ/1.5 and v = 1.5(1 − e⁻ᵗ), with T = log 3.
  phases.forEach((lead, k) =>
    expectNear(values[k], 0.01 * (1 - (1 - lead) * 3 ** -lead - lead * 3 ** (1 - lead)), 1e-9),
  );
});
