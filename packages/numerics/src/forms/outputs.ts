import type { CreateContext, Morphology, Outputs, Problem, Snapshot } from '@nagumo/core';
import { evaluate } from '@nagumo/equations';
import type { NodalLayout } from '../space/nodal-layout.js';
import { isPointwise } from '../space/split.js';
import { nodalFormulas } from './nodal-formulas.js';
import { asRate, refuseOutput, spatialOutputs, warningsOnOutputs } from './spatial-outputs.js';

function nearestCompartment({ compartments }: Morphology, point: readonly number[]): number {
  const { x, y, z } = compartments;
  const gap = (node: number): number =>
    Math.hypot(x[node] - point[0], y[node] - point[1], z[node] - point[2]);
  let nearest = 0;
  for (let node = 1; node < x.length; node++) if (gap(node) < gap(nearest)) nearest = node;
  return nearest;
}

/** The parameters, and the coordinates that formulas have at each probe. */
function probeScopes({ probes, axes, parameters, morphology }: Problem): Record<string, number>[] {
  return probes.map((point) => {
    const position = morphology ? [nearestCompartment(morphology, point)] : point;
    const coordinates = axes.map(({ name }, axis) => [name, position[axis]] as const);
    return { ...parameters, ...Object.fromEntries(coordinates) };
  });
}

/** `onGrid` gives the outputs one after another. At a probe, an output is its formula of the fields' values there. */
function outputsFrom(
  problem: Problem,
  onGrid: (snapshot: Snapshot, t: number, state: Float64Array) => Float64Array,
  hasGaps: boolean,
): Outputs {
  const { outputs = [], fields } = problem;
  const scopes = probeScopes(problem);

  /** Outside a mask the fields are NaN, and so is every output. */
  function valuesOf(all: Float64Array, output: number, field: Float64Array): Float64Array {
    const values = all.slice(output * field.length, (output + 1) * field.length);
    return hasGaps
      ? values.map((value, node) => (Number.isNaN(field[node]) ? NaN : value))
      : values;
  }

  return {
    addTo(snapshot, t, state) {
      const all = onGrid(snapshot, t, state);
      const field = snapshot.fields[fields[0].name];
      const named = outputs.map(
        ({ name }, output) => [name, valuesOf(all, output, field)] as const,
      );
      const probes = snapshot.probes.map((values, probe) => {
        const scope = { ...scopes[probe], ...values, t };
        const derived = outputs.map(
          ({ name, formula }) =>
            [name, isPointwise(formula) ? evaluate(formula, scope) : NaN] as const,
        );
        return { ...values, ...Object.fromEntries(derived) };
      });
      return { ...snapshot, outputs: Object.fromEntries(named), probes };
    },
  };
}

/** Needs `restatement`. */
export function nodalOutputs(context: CreateContext): Outputs {
  const { problem } = context;
  const extras = problem.outputs?.map(({ formula }) => asRate(problem, formula));
  for (const warning of warningsOnOutputs(problem)) context.warn(warning);
  const formulas = nodalFormulas(context, { extras, isReadOut: true });
  function onGrid(_: Snapshot, t: number, state: Float64Array): Float64Array {
    formulas.evaluate(t, state);
    return formulas.extras;
  }
  return outputsFrom(problem, onGrid, problem.mask !== undefined);
}

/** For a space whose state is not made of values at nodes: formulas of the fields that it observes. */
export function observedOutputs(layout: NodalLayout): Outputs {
  const { problem, scope, cells, shape } = layout;
  const { outputs = [], fields } = problem;
  for (const { name } of spatialOutputs(problem)) {
    const clause = 'holds a spatial operator, which a space of particles cannot evaluate';
    refuseOutput(problem, name, clause, "Use only the fields' values.");
  }
  const observed = layout.createState();
  const results = scope.backend.allocate(outputs.length * cells);
  const writings = outputs.map(({ formula }, output) => ({
    to: results,
    offset: output * cells,
    formula: layout.atNodes(formula),
  }));
  const pass = scope.compile(shape, writings);
  function onGrid(snapshot: Snapshot, t: number): Float64Array {
    fields.forEach(({ name }, field) => observed.set(snapshot.fields[name], field * cells));
    pass(t, observed);
    return results;
  }
  return outputsFrom(problem, onGrid, true);
}
