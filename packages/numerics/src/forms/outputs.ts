import { type CreateContext, type Morphology, type Outputs, type Problem } from '@nagumo/core';
import { evaluate } from '@nagumo/equations';
import { nodalFormulas } from './nodal-formulas.js';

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

/** Needs `restatement`. At a probe, an output is its formula of the fields' values there. */
export function nodalOutputs(context: CreateContext): Outputs {
  const { outputs = [], fields, mask } = context.problem;
  const formulas = nodalFormulas(context, { extras: outputs.map(({ formula }) => formula) });
  const scopes = probeScopes(context.problem);
  const { cells, extras } = formulas;

  /** Outside a mask the fields are NaN, and so is every output. */
  function valuesOf(output: number, field: Float64Array): Float64Array {
    const values = extras.slice(output * cells, (output + 1) * cells);
    return mask ? values.map((value, node) => (Number.isNaN(field[node]) ? NaN : value)) : values;
  }

  return {
    addTo(snapshot, t, state) {
      formulas.evaluate(t, state);
      const field = snapshot.fields[fields[0].name];
      const onGrid = outputs.map(({ name }, output) => [name, valuesOf(output, field)] as const);
      const probes = snapshot.probes.map((values, probe) => {
        const scope = { ...scopes[probe], ...values, t };
        const derived = outputs.map(
          ({ name, formula }) => [name, evaluate(formula, scope)] as const,
        );
        return { ...values, ...Object.fromEntries(derived) };
      });
      return { ...snapshot, outputs: Object.fromEntries(onGrid), probes };
    },
  };
}
