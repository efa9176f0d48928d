import { definePlugin, type OptionSpec, type Problem } from '@nagumo/core';
import {
  catalogue,
  defineAxisSpace,
  ON_REQUEST,
  point,
  sparseWork,
} from '@nagumo/numerics/internal';
import { breakpointsKey, faultIn, meshOf, shortestCell } from './mesh.js';
import { splineScheme } from './scheme.js';

const AXIS_NAMES = ['x', 'y', 'z'];

const breakpointOptions = AXIS_NAMES.map((name): [string, OptionSpec] => [
  breakpointsKey(name),
  { summary: `places along ${name} where the spline's cells must meet`, takes: 'list of numbers' },
]);

/** h² times the largest eigenvalue on equal cells of length h: a fit to the spectra, within 1%. */
function spectralRadius(degree: number): number {
  const q = degree * (degree - 1);
  return ((2 * q) / Math.PI) ** 2 + 2.3 * q + 15.3 - 44 / q;
}

/** Cells are whole, so an axis may get a few more nodes than `grid` asks for. */
function roundingWarnings(problem: Problem): string[] {
  return problem.axes.flatMap(({ name, size }, axis) => {
    const { nodes } = meshOf(problem, axis);
    return nodes === size
      ? []
      : [`Whole spline cells take ${nodes} nodes along ${name}, not ${size}.`];
  });
}

const collocation = defineAxisSpace({
  name: 'spline',
  summary: 'orthogonal spline collocation: C¹ piecewise polynomials, at Gauss points',
  reserve: () => 'it needs smooth fields, and its nodes are not uniform',
  options: {
    degree: { summary: 'the degree of the splines, 3 by default', takes: 'number' },
    ...Object.fromEntries(breakpointOptions),
  },

  estimate(problem, axis) {
    const mesh = meshOf(problem, axis);
    const declined = faultIn(mesh, problem.axes[axis].name);
    if (declined) return { declined };
    const { nodes, degree } = mesh;
    const wavenumber = Math.sqrt(spectralRadius(degree)) / shortestCell(mesh);
    const terms = 2 * degree + 3;
    return { nodes, wavenumber, work: sparseWork(terms), storage: 10 * terms * nodes };
  },

  scheme: (problem, axis) => splineScheme(meshOf(problem, axis), !problem.axes[axis].walls),

  appraise(problem) {
    const stray = AXIS_NAMES.slice(problem.axes.length).find(
      (name) => problem.solver[breakpointsKey(name)],
    );
    if (stray) return { declined: `has ${breakpointsKey(stray)}, but the domain has no ${stray}` };
    const order = meshOf(problem, 0).degree + 1;
    return {
      cost: ON_REQUEST,
      reason: `order ${order} on smooth fields, with cells of any lengths`,
      warnings: roundingWarnings(problem),
    };
  },
});

export const spline = definePlugin('@nagumo/spatial-spline', [collocation, point], catalogue);
