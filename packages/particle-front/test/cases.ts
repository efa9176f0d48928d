import { defineProblem } from '@nagumo/equations';
import { operations } from '@nagumo/equations/internal';

export const speedOf = (a: number) => Math.SQRT2 * (a - 0.5);
export const wave = (a: number, x: number, t: number) =>
  1 / (1 + Math.exp(-(x - speedOf(a) * t) / Math.SQRT2));
export const normalCdf = (z: number) => (1 + operations.erf(z / Math.SQRT2)) / 2;

/** Nagumo's equation on the whole line, from its exact wave. */
export const onLine = (a, end, solver, changes = {}) =>
  defineProblem({
    parameters: { a },
    definitions: { 'wave(s, time)': '1/(1 + exp(-s/sqrt(2) + (a - 1/2)*time))' },
    equations: { u: 'laplacian(u) + u*(1 - u)*(u - a)' },
    domain: { x: [-10, 10] },
    grid: 200,
    boundary: 'open',
    initial: { u: 'wave(x, 0)' },
    time: { end, every: end },
    solver,
    ...changes,
  });

/** The levels i/N of Mascagni's paper. */
export const paperLevels = (levels, rest = {}) => ({ levels, 'half-levels': false, ...rest });

/** The errors in u at the particles of a frame. */
export function errorsAtParticles({ particles, time }, exact: (x: number, t: number) => number) {
  const { x, u } = particles.values;
  return Array.from(x as Float64Array, (position, i) => Math.abs(exact(position, time) - u[i]));
}

export function errorOnGrid({ grid, fields, time }, exact: (x: number, t: number) => number) {
  return Math.max(...grid.axes[0].nodes.map((x, i) => Math.abs(exact(x, time) - fields.u[i])));
}

export const heat = (initial, boundary, end, solver) =>
  onLine(0, end, solver, {
    equations: { u: 'dxx(u)' },
    domain: { x: [0, 1] },
    boundary,
    initial: { u: initial },
  });

/** Walls that follow the exact wave. */
export const value = { value: 'wave(x, t)' };
export const slope = (outward) => ({
  derivative: `${outward}*wave(x, t)*(1 - wave(x, t))/sqrt(2)`,
});

/** The outermost particle in a tail is never in its place, but u is off by less than half a level. */
export const tailError = (rise, levels) => rise / levels / 2;
