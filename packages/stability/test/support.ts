import { linearStability, steadyState } from '@nagumo/stability';
import { nagumo, problemOf } from '#test-support';

function built(capability, specification, solver) {
  const { value, chosen, warnings, close } = nagumo.build(
    capability,
    problemOf({ time: { end: 1 }, ...specification }, solver),
  );
  close();
  return { ...value, warnings, plan: Object.fromEntries(chosen.map((c) => [c.role, c.name])) };
}

export const analyse = (specification, solver = {}) =>
  built(linearStability, specification, solver);
export const solveSteady = (specification, solver = {}) =>
  built(steadyState, specification, solver);

export const line = (length = 100, boundary = 'periodic') => ({
  domain: { x: [0, length] },
  grid: 256,
  boundary,
});
export const square = (length = 40, boundary = 'periodic') => ({
  domain: { x: [0, length], y: [0, length] },
  grid: 64,
  boundary,
});
