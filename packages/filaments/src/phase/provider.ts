import { suggestName, vortexPhase } from '@nagumo/core';
import type { Expression, Problem, Provider, Table, Vortex } from '@nagumo/core';
import { fold, withArguments } from '@nagumo/equations';
import { placementOf, product, spacingOf, uniformAxis } from '@nagumo/numerics/internal';
import { loop, segmentsOf } from '../geometry/line.js';
import { distanceFrom } from '../geometry/nearness.js';
import { placeVortex, type PlacedVortex } from '../shapes/placing.js';
import { refuserOf, type Refuse } from '../shapes/refusal.js';
import { Lattice } from '../tracing/lattice.js';
import { USUAL_WAVELENGTH } from '../wavelength.js';
import { biotSavartPhase, BYTES_PER_NODE } from './biot-savart.js';
import { madePeriodic } from './periodic.js';
import { polygonPhase, type Phase } from './polygon.js';
import { centroidPhase, trianglePhase } from './surface.js';

const METHODS = ['polygon', 'biot-savart', 'triangles', 'centroids'];

function phaseOf(problem: Problem, vortex: Vortex, placed: PlacedVortex, refuse: Refuse): Phase {
  const { method = 'polygon', wavelength, segments } = vortex;
  if (!METHODS.includes(method)) {
    refuse(`there is no method "${method}"`, suggestName(method, METHODS), 'method');
  }
  if (method === 'biot-savart') {
    const axes = problem.axes.map((axis) => uniformAxis(axis, placementOf(problem)));
    return biotSavartPhase(placed.curves, new Lattice({ axes }), wavelength ?? USUAL_WAVELENGTH);
  }
  if (wavelength)
    refuse('only the method biot-savart uses a wavelength', 'Remove it.', 'wavelength');
  if (method === 'polygon') return polygonPhase(placed.curves);
  if (!placed.surface) {
    refuse(
      `the method ${method} needs a "surface"`,
      'For a curve, use polygon or biot-savart.',
      'method',
    );
  }
  if (segments) refuse(`the method ${method} uses no segments`, 'Remove them.', 'segments');
  return (method === 'triangles' ? trianglePhase : centroidPhase)(placed.surface);
}

/** The phase, and the distance if it has a name, by their names. */
function functionsOf(problem: Problem, vortex: Vortex): [string, Phase][] {
  const { axes } = problem;
  const refuse = refuserOf(problem, vortex);
  const spacing = Math.max(...axes.map((axis) => spacingOf(axis, placementOf(problem))));
  const placed = placeVortex(vortex, axes, spacing, refuse);
  const phase = madePeriodic(phaseOf(problem, vortex, placed, refuse), axes);
  const functions: [string, Phase][] = [[vortex.name, phase]];
  if (vortex.distance === undefined) return functions;
  const segments = placed.curves.flatMap((points) => segmentsOf(loop(points)));
  return [...functions, [vortex.distance, distanceFrom(segments)]];
}

function withPhases({ vortices = [], ...problem }: Problem): Problem {
  const functions = new Map(vortices.flatMap((vortex) => functionsOf(problem, vortex)));
  // One table for each name, so that a space samples it once for all formulas.
  const tables = new Map<string, Table>();
  const filled = (formula: Expression): Expression =>
    fold<Expression>(formula, (node, args) => {
      if (node.kind !== 'data' || !functions.has(node.table.name)) return withArguments(node, args);
      const { name } = node.table;
      const table = tables.get(name) ?? { ...node.table, exact: functions.get(name) };
      tables.set(name, table);
      return { ...node, table, args };
    });
  const fields = problem.fields.map(({ initial, ...field }) => ({
    ...field,
    initial: initial.kind === 'values' ? initial : filled(initial),
  }));
  const outputs = problem.outputs?.map(({ name, formula }) => ({ name, formula: filled(formula) }));
  return { ...problem, fields, ...(outputs && { outputs }) };
}

export const solidAngle: Provider<Problem, undefined> = {
  provides: vortexPhase,
  name: 'solid-angle',
  summary: 'the phase about a knot or link: half the solid angle under which it is seen',
  needs: [],
  check({ problem: { vortices = [], axes } }) {
    const onGrid = vortices.filter(({ method }) => method === 'biot-savart').length;
    const bytes = onGrid * BYTES_PER_NODE * product(axes.map(({ size }) => size));
    return { cost: 1, reason: 'it suits any closed curve', bytes };
  },
  create: ({ problem }) => withPhases(problem),
};
