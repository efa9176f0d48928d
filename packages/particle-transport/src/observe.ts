import { NagumoError, type Particles, type Snapshot } from '@nagumo/core';
import { coordinatesOf } from '@nagumo/numerics';
import { nodalProbes, periodicSinc } from '@nagumo/numerics/internal';
import { densityAt } from './density.js';
import type { Medium } from './medium.js';

/** A frame shows at most this many particles: all those at evenly chosen nodes. */
const MOST_SHOWN = 2048;

/** The greatest |V_M − mean of V_p|, and the greatest standard deviation of the V_p, over the nodes. */
function measuresOf(medium: Medium, state: Float64Array): Particles['measures'] {
  const { coupled, network, density } = medium;
  const macro = medium.macroOf(state);
  const mean = medium.meanOf(state, coupled);
  const squares = new Float64Array(mean.length);
  for (let particle = 0; particle < network.particles; particle++) {
    const values = medium.valuesOf(state, particle, coupled);
    for (let node = 0; node < mean.length; node++)
      squares[node] += (values[node] - mean[node]) ** 2;
  }
  let [gap, square] = [0, 0];
  for (let node = 0; node < mean.length; node++) {
    if (density.values[node] === 0) continue;
    gap = Math.max(gap, Math.abs(macro[node] - mean[node]));
    square = Math.max(square, squares[node]);
  }
  return {
    'gap to the particle mean': gap,
    'particle spread': Math.sqrt(square / network.particles),
  };
}

function particleSampler(medium: Medium): (state: Float64Array) => Particles['values'] {
  const { layout, network, density } = medium;
  const { axes, fields } = layout.problem;
  const populated = Int32Array.from(density.values.keys()).filter(
    (node) => density.values[node] > 0,
  );
  const each = network.particles;
  const count = Math.min(populated.length, Math.max(1, Math.floor(MOST_SHOWN / each)));
  const nodes = Array.from(
    { length: count },
    (_, i) => populated[Math.floor(((i + 0.5) * populated.length) / count)],
  );
  const column = (valueOf: (node: number, particle: number) => number): Float64Array =>
    Float64Array.from({ length: count * each }, (_, i) =>
      valueOf(nodes[Math.floor(i / each)], i % each),
    );
  const coordinates = axes.map((_, axis) =>
    column((node) => coordinatesOf(layout.grid, node)[axis]),
  );

  return (state) => {
    const values: Record<string, Float64Array> = {};
    axes.forEach(({ name }, axis) => (values[name] = coordinates[axis].slice()));
    fields.forEach(({ name }, field) => {
      const offset = field * layout.cells;
      values[name] = column((node, particle) => state[particle * layout.size + offset + node]);
    });
    return values;
  };
}

/** At a probe a field is the Fourier series of ρV over that of ρ, so empty nodes do not count. */
function prober(medium: Medium): (fields: Snapshot['fields']) => Snapshot['probes'] {
  const { layout, network, density } = medium;
  const { problem } = layout;
  if (problem.probes.length === 0) return () => [];
  problem.probes.forEach((position, probe) => {
    if (!density.isEmpty(densityAt(problem, network, position))) return;
    throw new NagumoError(
      'input',
      `The network has no members at the probe (${position.join(', ')}).`,
      {
        place: problem.places?.[`probes.${probe}`],
        remedy: 'Move it to where the density is positive.',
      },
    );
  });

  const series = nodalProbes(layout, (_field, axis, position) => {
    const { range, size } = problem.axes[axis];
    const place = (size * (position - range[0])) / (range[1] - range[0]);
    return Array.from({ length: size }, (_, node) => ({
      node,
      weight: periodicSinc(place - node, size),
    }));
  });
  const weighted = new Float64Array(layout.size);
  problem.fields.forEach((_, field) => weighted.set(density.values, field * layout.cells));
  const densities = series(weighted);

  return (fields) => {
    problem.fields.forEach(({ name }, field) => {
      const products = density.values.map((rho, node) => (rho > 0 ? rho * fields[name][node] : 0));
      weighted.set(products, field * layout.cells);
    });
    return series(weighted).map((values, probe) =>
      Object.fromEntries(
        Object.entries(values).map(([name, value]) => [name, value / densities[probe][name]]),
      ),
    );
  };
}

/** The coupled field is V_M, and each other one its particles' mean. They are NaN at empty nodes. */
export function observer(
  medium: Medium,
): (state: Float64Array) => Snapshot & { particles: Particles } {
  const { layout, coupled, density } = medium;
  const sample = particleSampler(medium);
  const probesOf = prober(medium);
  return (state) => {
    const fields: Record<string, Float64Array> = {};
    layout.problem.fields.forEach(({ name }, field) => {
      const values = field === coupled ? medium.macroOf(state) : medium.meanOf(state, field);
      fields[name] = values.map((value, node) => (density.values[node] > 0 ? value : NaN));
    });
    const particles = { values: sample(state), measures: measuresOf(medium, state) };
    return { fields, probes: probesOf(fields), particles };
  };
}
