import { parseProblem } from '@nagumo/equations';
import { phasePlane } from '@nagumo/stability';
import { expect, it } from 'vitest';
import { expectWithin, nagumo } from '#test-support';
import { orbitFrom } from '../src/views/plane/orbit.js';

it('an orbit of the phase plane holds a spike a thousand times briefer than its samples', async () => {
  // In a jump from x = 1, v + μ(x³/3 − x) stays near −2μ/3, so |v| peaks at 4μ/3, where x = −1.
  const problem = parseProblem(`
equations: { x: v, v: 1000*(1 - x^2)*v - x }
initial: { x: 2, v: 0 }
time: { end: 4000 }`);
  const plane = phasePlane(nagumo, problem);
  const [x, v] = (await orbitFrom(plane, plane.start, nagumo)).values;
  expectWithin(Math.max(...v), 4000 / 3, 0.005);
  expectWithin(-Math.min(...v), 4000 / 3, 0.005);
  expect(Math.max(...x.slice(1).map((next, k) => Math.abs(next - x[k])))).toBeLessThan(0.5);
});
