import { modelOf, runToEnd } from '#test-support';

export const system = (solver) => modelOf('integral-algebraic', {}, solver);
const asFields = (values) =>
  Object.fromEntries(['x1', 'x2', 'x3', 'x4', 'y1', 'y2'].map((name, i) => [name, [values[i]]]));
export const discrete = asFields([
  1.34936722, 1.60270554, 1.49925252, 0.19389939, 1.54400559, -1.40914792,
]);
export const continuous = asFields([
  1.34956292, 1.60356676, 1.50017, 0.19420113, 1.54505182, -1.408898,
]);

export const unsplit = (solver) =>
  runToEnd({ ...system({}), time: { start: 0, end: 1, every: 1 }, solver });
