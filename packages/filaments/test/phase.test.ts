import { defineProblem } from '@nagumo/equations';
import { describe, expect, test } from 'vitest';
import { expectNear, expectWithin, nagumo, onGrid } from '#test-support';
import { lengthOf, loop } from '../src/geometry/line.js';
import { writheOf } from '../src/geometry/topology.js';
import { phaseGradient } from '../src/phase/biot-savart.js';
import { polygonPhase } from '../src/phase/polygon.js';
import { centroidPhase, trianglePhase } from '../src/phase/surface.js';
import { sampled, torusLink } from '../src/shapes/knots.js';
import { box, circle, observe, PI, prescribed, square, wrapped } from './support';

const corners = (half) => [
  [-half, -half, 0],
  [half, -half, 0],
  [half, half, 0],
  [-half, half, 0],
];
const [trefoil] = torusLink(2, 3);

describe('half the solid angle', () => {
  test('of a face of a cube, from its centre, is π/3', () => {
    expectNear(polygonPhase([corners(1)])(0, 0, 1), -PI / 3, 1e-12);
    expectNear(trianglePhase(square(1, 1))(0, 0, 1), -PI / 3, 1e-12);
    expectNear(centroidPhase(square(1, 16))(0, 0, 1), -PI / 3, 1e-3);
  });

  test('of a circle has the values of the closed form and of quadrature', () => {
    const phase = polygonPhase([circle(1, 256)]);
    expectNear(phase(0, 0, 0.5), -PI * (1 - 0.5 / Math.sqrt(1.25)), 1e-4);
    expectNear(phase(0.5, 0, 0.25), -2.2239914, 1e-4);
    expectNear(phase(1.5, 0.3, 0.4), -0.2516902, 1e-4);
  });

  test('of a trefoil has the reference values, as have its length and writhe', () => {
    const phase = polygonPhase([sampled(trefoil, 240)]);
    expectNear(phase(1, 0.5, 0.7), 2.489145, 1e-3);
    expectNear(phase(4, 1, -1), 0.333684, 1e-3);
    expectNear(lengthOf(loop(sampled(trefoil, 4000))), 31.8986007, 1e-4);
    expectNear(writheOf(loop(sampled(trefoil, 400))), -3.5182392, 5e-4);
  });

  test('is right where a vertex lies against the fixed direction, and for any size', () => {
    const [edge, whole] = [polygonPhase([corners(1)]), trianglePhase(square(1, 1))];
    for (const off of [0, 1e-15, 1e-9, 1e-5]) {
      const point = [1 + 0.3183 + off, 1 + 0.5772, 0.7521];
      expectNear(edge(...point), whole(...point), 1e-9);
    }
    for (const size of [1e-9, 1e9]) {
      expectNear(polygonPhase([circle(size, 5000)])(0, 0, size), -PI * (1 - Math.SQRT1_2), 1e-6);
    }
  });
});

test.each([
  [1, 7.32e-3],
  [0.5, 1.84e-3],
])('the trapezoidal rule about a wire falls short of 2π as expected at h = %d', (h, shortfall) => {
  const gradient = phaseGradient([circle(15, 2000)]);
  let [x, z, sum] = [8, -7, 0];
  for (const [dx, dz] of [
    [h, 0],
    [0, h],
    [-h, 0],
    [0, -h],
  ]) {
    for (let step = 0; step < 14 / h; step++, x += dx, z += dz) {
      const [a, b] = [gradient([x, 0, z]), gradient([x + dx, 0, z + dz])];
      sum += ((a[0] + b[0]) * dx + (a[2] + b[2]) * dz) / 2;
    }
  }
  expectWithin(2 * PI - Math.abs(sum), shortfall, 0.05);
});

const posed = (vortex, rest = {}, surface?) =>
  defineProblem(
    prescribed(
      { angle: 'phase', ...(vortex.distance && { gap: vortex.distance }) },
      { vortices: { phase: vortex }, domain: box(10, 10, 8), grid: [20, 20, 16], ...rest },
    ),
    { files: { surface: () => surface } },
  );

/** The solid angle of a rectangle is a sum of arctangents over its corners. */
function rectanglePhase([left, right], [front, back], level = 0) {
  return (x, y, z) => {
    const corner = (a, b) =>
      Math.atan(((a - x) * (b - y)) / ((z - level) * Math.hypot(a - x, b - y, z - level)));
    return (
      -(corner(right, back) - corner(left, back) - corner(right, front) + corner(left, front)) / 2
    );
  };
}

async function largestError(problem, exact, counts = () => true) {
  const [frame] = (await observe(problem)).frames;
  const [expected, counted] = [onGrid(frame, exact), onGrid(frame, counts)];
  const errors = expected.map(
    (value, node) => counted[node] * wrapped(frame.outputs.angle[node] - value),
  );
  return Math.max(...errors.map(Math.abs));
}

describe('in a problem', () => {
  const exact = rectanglePhase([-5, 5], [-5, 5]);

  test.each([
    ['points', { points: corners(5) }],
    ['points that end where they began', { points: [...corners(5), [-5, -5, 0]] }],
    ['resampled points', { points: corners(5), segments: 12 }],
    ['the edge of a surface', { surface: 'square.stl' }],
    ['triangles', { surface: 'square.stl', method: 'triangles' }],
  ])('the phase from %s is exact', async (_, vortex) => {
    expect(await largestError(posed(vortex, {}, square(5, 2)), exact)).toBeLessThan(1e-11);
  });

  test('the centroid rule is good away from the surface', async () => {
    const problem = posed({ surface: 'square.stl', method: 'centroids' }, {}, square(5, 8));
    const error = await largestError(problem, exact, (x, y, z) => Math.abs(z) > 3);
    expect(error).toBeLessThan(5e-3);
    expect(error).toBeGreaterThan(1e-5);
  });

  test('the path integral converges at second order outside the wide tube, and is fair inside', async () => {
    const errorOn = (n, counts?) => {
      const vortex = { points: corners(5), segments: 160, method: 'biot-savart', wavelength: 10 };
      return largestError(posed(vortex, { grid: [5 * n, 5 * n, 4 * n] }), exact, counts);
    };
    const isFar = (x, y, z) => Math.abs(z) > 4;
    const [coarse, fine] = [await errorOn(4, isFar), await errorOn(8, isFar)];
    expectNear(Math.log2(coarse / fine), 2, 0.3);
    expect(await errorOn(4)).toBeLessThan(0.15);
  });

  test('the path integral serves a space with nodes of its own', async () => {
    const vortex = { points: corners(5), method: 'biot-savart' };
    const solver = { space: 'chebyshev', integrator: 'euler', dt: 1 };
    expect(await largestError(posed(vortex, { grid: 16, solver }), exact)).toBeLessThan(0.2);
  });

  test.each([
    [{ scale: 4, centre: [1, -2, 3] }, rectanglePhase([-3, 5], [-6, 2], 3)],
    [{ fit: 0.5 }, exact],
    [{ fit: [0.3, 0.8, 0.5] }, rectanglePhase([-3, 3], [-8, 8])],
    [{ scale: 5, reverse: true }, (...point) => -exact(...point)],
  ])('%j places curves and surfaces alike', async (placing, expected) => {
    for (const shape of [{ points: corners(1) }, { surface: 'a.stl', method: 'triangles' }]) {
      const problem = posed({ ...shape, ...placing }, { grid: 8 }, square(1, 1));
      expect(await largestError(problem, expected)).toBeLessThan(1e-11);
    }
  });

  test('the distance from the curve has a name', async () => {
    const [frame] = (await observe(posed({ knot: 'ring', scale: 6, segments: 200, distance: 'd' })))
      .frames;
    const expected = onGrid(frame, (x, y, z) => Math.hypot(Math.hypot(x, y) - 6, z));
    expected.forEach((value, node) => node % 7 || expectNear(frame.outputs.gap[node], value, 1e-3));
  });

  test('the phase has no jump at periodic sides', () => {
    const vortex = { knot: 'trefoil', fit: 0.8, centre: [1, 0.5, 3] };
    const jumps = (boundary) => {
      const { value } = nagumo.build({ name: 'vortex-phase' }, posed(vortex, { boundary }));
      const phase = value.outputs[0].formula.table.exact;
      return [
        phase(10, 2.3, -1.2) - phase(-10, 2.3, -1.2),
        phase(3.7, 10, 4.1) - phase(3.7, -10, 4.1),
        phase(0.4, -1.6, 8) - phase(0.4, -1.6, -8),
      ].map((jump) => Math.abs(wrapped(jump)));
    };
    expect(Math.min(...jumps('no-flux'))).toBeGreaterThan(0.1);
    expect(Math.max(...jumps('periodic'))).toBeLessThan(0.02);
  });
});

describe('a vortex is refused', () => {
  const flipped = square(5, 2).map((corners, n) => (n === 2 ? corners.toReversed() : corners));
  const [a, b, c, d] = [
    [0, 0, 0],
    [5, 0, 0],
    [0, 5, 0],
    [0, 0, 5],
  ];
  const eight = [
    [-5, -5, 0],
    [5, 5, 0],
    [5, -5, 0],
    [-5, 5, 0],
  ];
  const moved = (points, by) => points.map((point) => point.map((value, axis) => value + by[axis]));
  test.each([
    [{ points: circle(6, 30, 0.7) }, /the curve is open: its ends are 10.2 apart/],
    [{ points: [a, b, b, a] }, /fewer than three distinct points/],
    [{ points: eight }, /the curve crosses itself at \(0, 0, 0\)/],
    [{ points: [corners(3), moved(corners(3), [2, 2, 0])] }, /curves 1 and 2 cross at/],
    [
      { points: corners(5), centre: [6, 0, 0] },
      /leaves the box: it spans x = 1 to 11, and the box -10 to 10/,
    ],
    [{ knot: 'ring', scale: 0.5 }, /finer than the grid can hold: it is 1 wide/],
    [{ torus: [2, 3], scale: 1 }, /finer than the grid can hold: two strands are 1.6\d* apart/],
    [{ points: [corners(4), moved(corners(4), [0, 0, 1])] }, /two strands are 1 apart/],
    [{ knot: 'trefoyl' }, /no knot "trefoyl"\. Did you mean "trefoil"/],
    [{ knot: 'ring', method: 'triangles' }, /needs a "surface"/],
    [{ knot: 'ring', method: 'polygons' }, /Did you mean "polygon"/],
    [{ knot: 'ring', wavelength: 20 }, /only the method biot-savart/],
    [{ knot: 'ring', torus: [2, 3] }, /exactly one of/],
    [{ surface: 'a.stl' }, /face opposite ways/, flipped],
    [
      { surface: 'a.stl' },
      /has no edge/,
      [
        [a, c, b],
        [a, b, d],
        [a, d, c],
        [b, c, d],
      ],
    ],
  ])('case %#, by its cause', (vortex, message, surface) => {
    expect(() => nagumo.explain(posed(vortex, {}, surface))).toThrow(message);
  });

  test('but not for a sharp corner', () => {
    const points = [
      [-9, -2, 0],
      [9, 0, 0],
      [-9, 2, 0],
    ];
    expect(nagumo.explain(posed({ points, segments: 90 })).warnings).toEqual([]);
  });

  test('in a plane, or in an equation', () => {
    const ring = { knot: 'ring' };
    expect(() => posed(ring, { domain: box(5, 5), grid: 8 })).toThrow(
      /needs a domain with x, y and z/,
    );
    expect(() => posed(ring, { equations: { idle: 'phase' } })).toThrow(
      /only in "initial" and "outputs"/,
    );
  });
});
