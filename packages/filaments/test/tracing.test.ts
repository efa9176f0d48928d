import { describe, expect, test } from 'vitest';
import { expectNear, expectWithin, onGrid } from '#test-support';
import { lengthOf, loop } from '../src/geometry/line.js';
import { linkingIntegral } from '../src/geometry/topology.js';
import { flyHummingbird } from '../src/tracing/hummingbird.js';
import { Lattice } from '../src/tracing/lattice.js';
import { box, observe, ONCE, PI, prescribed, trace, where } from './support';

describe('the default tracer', () => {
  test('finds the length of a ring at second order', async () => {
    const errors = [];
    for (const grid of [16, 32]) {
      const { measures } = await trace('x^2 + y^2 + z^2 - 25', 'z - 0.3*x - 0.2*y', { grid });
      expect(measures.map(({ shape }) => shape)).toEqual(['closed']);
      errors.push(Math.abs(measures[0].length - 10 * PI));
    }
    expect(errors[1]).toBeLessThan(0.1);
    expectNear(Math.log2(errors[0] / errors[1]), 2, 0.3);
  });

  test('finds every component, and takes open ones to the walls', async () => {
    const { measures, curves } = await trace('(x^2 + y^2 - 9)*(x^2 - 36)', 'z - 0.1');
    const lengths = (shape) =>
      measures.filter((row) => row.shape === shape).map((row) => row.length);
    expect(lengths('open').map((length) => length.toFixed(3))).toEqual(['16.000', '16.000']);
    expectWithin(lengths('closed')[0], 6 * PI, 0.01);
    expect(curves.moments[0].curves).toHaveLength(3);
  });

  test('ends a filament at the edge of a mask', async () => {
    const { measures } = await trace('x - 0.1', 'y - 0.1', { mask: 'abs(z) > 2' });
    expect(measures.map(({ shape }) => shape)).toEqual(['open', 'open']);
    for (const { length } of measures) expectNear(length, 3.75, 1e-9); // from the last node inside
  });

  test('follows a helix through periodic sides, and measures its twist', async () => {
    const boundary = { x: 'no-flux', y: 'no-flux', z: 'periodic' };
    const helix = await trace('x - 2*cos(pi*z/6)', 'y - 2*sin(pi*z/6)', { boundary });
    expect(helix.measures).toMatchObject([{ shape: 'wrapping', writhe: NaN }]);
    expectWithin(helix.measures[0].length, Math.hypot(12, 4 * PI), 0.005);
    // The normal is the shadow of a fixed vector, so Tw = −Wr, and Wr = 1 − cos θ for each turn.
    expectNear(helix.measures[0].twist, 12 / Math.hypot(12, 4 * PI) - 1, 0.01);

    const turned = ['x*cos(pi*z/3) + y*sin(pi*z/3)', 'y*cos(pi*z/3) - x*sin(pi*z/3)'];
    expectNear((await trace(...turned, { boundary })).measures[0].twist, 2, 1e-6);
    expectNear((await trace(...turned)).measures[0].twist, 2, 0.1);
  });

  test('keeps a ring whole across periodic sides, and links it with an image of another', async () => {
    const rest = { domain: box(8, 8, 6), grid: [24, 24, 18], boundary: 'periodic', time: ONCE };
    const vortices = { phase: { knot: 'hopf-link', scale: 4 } };
    const { frames } = await observe(
      prescribed({ u: 'cos(phase)', v: 'sin(phase)' }, { ...rest, vortices }),
    );
    const halfRound = (n, stride, size) => stride * ((Math.floor(n / stride) + size / 2) % size);
    const source = (n) => halfRound(n, 1, 24) + halfRound(n, 24, 24) + halfRound(n, 576, 18);
    const [u, v] = Object.values(frames[0].outputs).map((values) =>
      values.map((_, n) => values[source(n)]),
    );
    const still = {
      equations: { u: 0, v: 0 },
      initial: { u, v },
      observe: { filaments: { where } },
    };
    const { filaments } = await observe(prescribed(undefined, { ...rest, ...still }));
    expect(filaments.measures).toMatchObject([{ shape: 'closed' }, { shape: 'closed' }]);
    for (const { length } of filaments.measures) expectWithin(length, 8 * PI, 0.03);
    expect(filaments.links).toMatchObject([{ linking: 1 }]);
    const points = filaments.curves.moments[0].curves.flatMap((piece) => piece.points);
    expect(
      points.every(([x, y, z]) => Math.max(Math.abs(x) - 8, Math.abs(y) - 8, Math.abs(z) - 6) <= 0),
    ).toBe(true);
  });

  test('closes a ring that runs exactly through nodes', async () => {
    const solver = { space: 'fd', nodes: 'vertices', integrator: 'euler', dt: 1 };
    const { measures } = await trace('x^2 + y^2 - 25', 'z', { grid: [17, 17, 13], solver });
    expect(measures).toMatchObject([{ shape: 'closed' }]);
    expectWithin(measures[0].length, 10 * PI, 0.01);
  });

  test('works on uneven nodes', async () => {
    const solver = { space: 'chebyshev', integrator: 'euler', dt: 1 };
    const { measures } = await trace('x^2 + y^2 - 25', 'z - 0.1', { grid: [24, 24, 8], solver });
    expectWithin(measures[0].length, 10 * PI, 0.02);
  });
});

describe('twist and writhe', () => {
  test.each([0, 1, 2])('add up to the linking number of a ribbon with %d turns', async (turns) => {
    // A warped ring. Multiplying u + iv by a power of x + iy twists it, and adds a line on the axis.
    const definitions = {
      theta: 'atan2(y - 0.1, x - 0.1)',
      a: 'sqrt(x^2 + y^2) - 5 - cos(3*theta)',
      b: 'z - 1.5*sin(3*theta)',
    };
    const ring = (offset) => {
      const [cos, sin] = [`cos(${turns}*theta)`, `sin(${turns}*theta)`];
      return trace(`a*${cos} - b*${sin} - ${offset}`, `a*${sin} + b*${cos}`, {
        definitions,
        grid: [40, 40, 30],
      });
    };
    const [centre, edge] = [await ring(0), await ring(0.5)];
    const closed = ({ curves }) =>
      loop(curves.moments[0].curves.find((curve) => curve.closed).points);
    const linking = linkingIntegral(closed(centre), closed(edge));
    const { twist, writhe } = centre.measures.find(({ shape }) => shape === 'closed');
    expect(Math.abs(writhe)).toBeGreaterThan(0.3);
    expectNear(Math.abs(linking), turns, 0.01);
    expectNear(twist + writhe, linking, 0.01);
  });
});

describe('between samples', () => {
  const film = (u, v = 'z - 0.1', rest = {}) =>
    trace(u, v, { grid: [48, 48, 6], domain: box(8, 8, 1), time: { end: 8, every: 1 }, ...rest });

  test('a loop that pinches in two has one reconnection, at its waist', async () => {
    // Cassini's ovals part at the origin when the right side falls below 4⁴.
    const { events, measures, summary } = await film(
      '((x - 4)^2 + y^2)*((x + 4)^2 + y^2) - 256 + 20*(t - 4.5)',
    );
    expect(events).toMatchObject([{ t: 5, event: 'reconnection', before: '1', after: '1 2' }]);
    expect(Math.hypot(events[0].x, events[0].y)).toBeLessThan(0.5);
    expect(measures.filter(({ t }) => t === 8).map(({ filament }) => filament)).toEqual([1, 2]);
    expect(summary).toMatchObject({ filaments: 2, reconnections: 1 });
  });

  test('two loops merge', async () => {
    const { events } = await film('((x - 4)^2 + y^2)*((x + 4)^2 + y^2) - 256 - 20*(t - 4.5)');
    expect(events).toMatchObject([{ t: 5, event: 'reconnection', before: '1 2' }]);
  });

  test('two lines exchange partners, though their number stays', async () => {
    const { events } = await film('(x - 1)*(y + 2) - 0.5*(t - 2.5)');
    expect(events).toMatchObject([{ t: 3, event: 'reconnection', before: '1 2', after: '1 2' }]);
    expect(Math.hypot(events[0].x - 1, events[0].y + 2)).toBeLessThan(0.5);
  });

  test('a ring is born, breaks on a wall, or dies', async () => {
    expect((await film('x^2 + y^2 - 2*(t - 2.5)')).events).toMatchObject([
      { t: 3, event: 'birth', after: '1' },
    ]);
    expect((await film('x^2 + y^2 + 2*(t - 2.5)')).events).toMatchObject([
      { t: 3, event: 'death', before: '1' },
    ]);
    expect((await film('(x - 0.8*t)^2 + y^2 - 9')).events).toMatchObject([
      { t: 7, event: 'wall', x: 8, before: '1', after: '1' },
    ]);
  });

  test('a hairpin that shrinks fast is no reconnection', async () => {
    const { events, measures } = await film('(x/(7.5 - 3*t))^2 + y^2 - 1', undefined, {
      time: { end: 2, every: 1 },
    });
    expect(events).toEqual([]);
    expect(measures.map(({ filament }) => filament)).toEqual([1, 1, 1]);
  });

  test('the turns of the wave about a filament are counted', async () => {
    const { summary } = await film('x*cos(t) + y*sin(t)', 'y*cos(t) - x*sin(t)');
    expectNear(summary.turns, 8 / (2 * PI), 1e-9);
  });
});

describe('the hummingbird', () => {
  const definitions = { a: 'sqrt(x^2 + y^2) - 15', q: 'sqrt(4 + a^2 + z^2)' };
  const ring = { definitions, domain: box(24, 24, 6), grid: [96, 96, 24], time: ONCE };

  test('overstates a ring by √1.04, which smoothing removes', async () => {
    const outputs = { u: '2*a/q - 0.4', v: 'z/q - 0.4' };
    const { frames, hummingbird } = await observe(
      prescribed(outputs, { ...ring, observe: { hummingbird: { of: ['u', 'v'] } } }),
    );
    const [
      {
        grid,
        outputs: { u, v },
      },
    ] = frames;
    const { line } = flyHummingbird(new Lattice(grid), [u, v], 21.3, 0.1);
    expectWithin(lengthOf(line), 96, 0.005);
    const offsets = line.points.slice(20).map(([x, y, z]) => Math.hypot(Math.hypot(x, y) - 15, z));
    expect(Math.max(...offsets)).toBeLessThan(0.1);
    expect(hummingbird.measures).toMatchObject([{ shape: 'closed' }]);
    expectWithin(hummingbird.measures[0].length, 30 * PI, 0.003);
  });

  const line = (scale, settings) => {
    const outputs = { u: `${scale}*tanh(x/2)`, v: 'tanh(y/2)' };
    const observers = { hummingbird: { of: ['u', 'v'], ...settings }, cores: { of: ['u', 'v'] } };
    return observe(
      prescribed(outputs, {
        domain: box(6, 6, 6),
        grid: [48, 48, 12],
        time: ONCE,
        observe: observers,
      }),
    );
  };

  test('flies both ways to the walls, and finds nothing below its threshold', async () => {
    const { measures } = (await line(2)).hummingbird;
    expect(measures).toMatchObject([{ shape: 'open' }]);
    expectNear(measures[0].length, 12, 0.45);
    expect((await line(2, { threshold: 0.6 })).hummingbird.measures).toEqual([]);
  });

  test('its indicator is |∇u × ∇v|', async () => {
    const { frames, cores } = await line(2);
    const exact = onGrid(frames[0], (x, y) => 0.5 / (Math.cosh(x / 2) * Math.cosh(y / 2)) ** 2);
    const errors = exact.map((value, node) => Math.abs(value - cores.maps.values.indicator[node]));
    expect(Math.max(...errors)).toBeLessThan(0.006);
    expectWithin(cores.summary.size, exact.filter((value) => value > 0.1).length / 16, 0.03);
  });
});
