import { rightHandSide, space } from '@nagumo/core';
import { summarise } from '@nagumo/numerics';
import { nagumo, onGrid, problemOf } from '#test-support';

export const fd = { space: 'fd' };
export const until = (end: number) => ({ end, every: end });

/** The largest error of u at the nodes inside the domain. */
export function errorOf(frame, exact) {
  const truth = onGrid(frame, exact);
  const errors = frame.fields.u.map((u, node) => Math.abs(u - truth[node]));
  const inside = errors.filter((error) => !Number.isNaN(error));
  return inside.length > 0 ? inside.reduce((a, b) => Math.max(a, b)) : NaN;
}

export function meanErrorOf(frame, exact) {
  const truth = onGrid(frame, exact);
  const errors = frame.fields.u.map((u, node) => Math.abs(u - truth[node]));
  return summarise(frame.grid, errors).mean;
}

export const summaryOf = ({ grid, fields }) => summarise(grid, fields.u);

export async function orderOf(errorOn: (size: number) => Promise<number>, size: number) {
  return Math.log2((await errorOn(size)) / (await errorOn(2 * size)));
}

/** The matrix of a linear problem, by columns, with the grid that it acts on. */
export function columnsOf(source, solver = {}) {
  const built = nagumo.build(rightHandSide, problemOf(source, { ...fd, ...solver }));
  const system = built.get(space);
  const [unit, rate] = [system.createState(), system.createState()];
  const columns = Array.from(unit, (_, j) => {
    unit.fill(0)[j] = 1;
    built.value.evaluate(0, unit, rate);
    return Float64Array.from(rate);
  });
  const facts = built.factsOf(space);
  built.close();
  return { columns, grid: system.grid, facts };
}

export const imexEuler = { ...fd, nodes: 'vertices', integrator: 'imex-euler', dt: 0.01 };

export const lambdaOmega = {
  definitions: { s: '(u^2 + v^2)^0.9' },
  equations: { u: 'dxx(u) + (1 - s)*u - (2 - s)*v', v: 'dxx(v) + (2 - s)*u + (1 - s)*v' },
};
