import { expect, it } from 'vitest';
import { WobbleFinder } from '../src/theta/wobble';

const axis = (name: string, periodic = false) => ({ name, periodic, nodes: [0, 1, 2] });
const finder = (axes, neighbours = () => [0, 1, 2]) =>
  new WobbleFinder({ parameters: {} }, { axes }, neighbours);
const thetaOf = (wobble, before, after) => {
  const theta = new Float64Array(before.length);
  wobble.mark(before, after, 0, theta);
  return [...theta];
};

it.each([
  ['a new peak', [0, 1, 2], [0, 3, 2], 1],
  ['a peak that becomes a trough', [0, 3, 2], [1, 0, 2], 1],
  ['a plateau', [1, 1, 1], [1, 1, 1], 1],
  ['a peak that stays', [0, 3, 2], [0, 2.5, 2], 0.5],
  ['a peak that goes', [0, 3, 2], [0, 1, 2], 0.5],
])('gives θ for %s', (_, before, after, theta) => {
  expect(thetaOf(finder([axis('x')]), before, after)).toEqual([0.5, theta, 0.5]);
});

it('looks across the ends of a periodic axis, but not across those of a branch', () => {
  const flat = [1, 1, 1];
  expect(thetaOf(finder([axis('x', true)]), flat, flat)).toEqual([1, 1, 1]);
  expect(
    thetaOf(
      finder([axis('x')], () => [0, 1]),
      flat,
      flat,
    ),
  ).toEqual([0.5, 0.5, 0.5]);
});

it('looks in each of 13 directions in three dimensions', () => {
  const wobble = finder(['x', 'y', 'z'].map((name) => axis(name)));
  const ramp = Array.from({ length: 27 }, (_, node) => node);
  expect(thetaOf(wobble, ramp, ramp)[13]).toBe(0.5);
  for (let node = 0; node < 13; node++) {
    expect(thetaOf(wobble, ramp, ramp.with(node, 14))[13]).toBe(1);
  }
});
