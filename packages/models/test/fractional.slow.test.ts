import { linearStability } from '@nagumo/stability';
import { expect, test } from 'vitest';
import { mean, problemOf, simulate, solver } from './simulate';

/** The root mean square of k over a field's spectrum, from its differences along each axis. */
function typicalWavenumber({ grid, fields: { u } }) {
  const level = mean(u);
  let stride = 1;
  let slopes = 0;
  for (const { nodes } of grid.axes) {
    const inner = [...u.keys()].filter((i) => Math.floor(i / stride) % nodes.length > 0);
    slopes += mean(inner.map((i) => ((u[i] - u[i - stride]) / (nodes[1] - nodes[0])) ** 2));
    stride *= nodes.length;
  }
  return Math.sqrt(slopes / mean(u.map((value) => (value - level) ** 2)));
}

test.each(['schnakenberg', 'fractional-turing', 'beddington-deangelis', 'beddington-deangelis-3d'])(
  '%s forms a strong pattern within its Turing band',
  async (name) => {
    const problem = problemOf(name);
    const { states } = solver.build(
      linearStability,
      solver.restrictTo(linearStability, problem),
    ).value;
    const { values, dispersion } = states.find(
      ({ instabilities }) => instabilities[0] === 'turing',
    );
    const { last, warnings } = await simulate(problem);
    expect(warnings).toEqual([]);
    const sorted = last.fields.u.toSorted();
    expect(sorted[0]).toBeGreaterThan(0);
    expect(sorted.at(-1) - sorted[0]).toBeGreaterThan(values[0]);
    expect(typicalWavenumber(last)).toBeGreaterThan(dispersion.bands[0][0]);
    expect(typicalWavenumber(last)).toBeLessThan(dispersion.bands[0][1]);
  },
);
