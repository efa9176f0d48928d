import { expect } from 'vitest';
import { nagumo, problemOf } from '#test-support';

export const { PI } = Math;
export const wrapped = (angle) => Math.atan2(Math.sin(angle), Math.cos(angle));
export const mean = (values) => values.reduce((sum, value) => sum + value, 0) / values.length;

export const circle = (radius, count, turns = 1) =>
  Array.from({ length: count }, (_, n) => {
    const angle = (2 * PI * turns * n) / count;
    return [radius * Math.cos(angle), radius * Math.sin(angle), 0];
  });

/** A square in z = 0 that faces up, of 2n² triangles. */
export function square(half, n) {
  const at = (i, j) => [half * ((2 * i) / n - 1), half * ((2 * j) / n - 1), 0];
  return Array.from({ length: n * n }, (_, cell) => [cell % n, Math.floor(cell / n)]).flatMap(
    ([i, j]) => [
      [at(i, j), at(i + 1, j), at(i + 1, j + 1)],
      [at(i, j), at(i + 1, j + 1), at(i, j + 1)],
    ],
  );
}

export const box = (...halves) =>
  Object.fromEntries(halves.map((half, axis) => ['xyz'[axis], [-half, half]]));

/** Runs a problem. Each observer's tables come back as lists of records. */
export async function observe(source) {
  const run = nagumo.run(source.fields ? source : problemOf(source));
  const frames = [];
  for await (const frame of run) frames.push(frame);
  const found = run.observations.map((observation) => {
    const { tables = {}, ...rest } = observation.findings();
    const records = Object.entries(tables).map(([key, { columns, rows }]) => [
      key,
      rows.map((row) => Object.fromEntries(columns.map((column, n) => [column, row[n]]))),
    ]);
    return [observation.name, { ...rest, ...Object.fromEntries(records) }];
  });
  return { frames, warnings: run.warnings, ...Object.fromEntries(found) };
}

/** Nothing is solved: u and v are outputs, and so any formulas in position and time. */
export const prescribed = (outputs, rest) => ({
  equations: { idle: 0 },
  initial: { idle: 0 },
  outputs,
  boundary: 'no-flux',
  time: { end: 1, every: 1 },
  solver: { space: 'fd', integrator: 'euler', dt: rest.time?.every ?? 1 },
  ...rest,
});

/** The FitzHugh-Nagumo medium of Whitfield (2017), started from a phase. */
export const medium = (rest) => ({
  equations: { u: 'laplacian(u) + (u - u^3/3 - v)/0.3', v: '0.3*(u + 0.7 - 0.5*v)' },
  initial: { u: '2*cos(phase) - 0.4', v: 'sin(phase) - 0.4' },
  boundary: 'no-flux',
  ...rest,
});

export const CORE = { u: -0.4, v: -0.4 };

/** The spiral's period at a point `reach` from the centre of a square box, and at its tip. */
export async function spiralPeriods({ half, h, end, reach, intervals, ...solver }) {
  const { frames, tips } = await observe(
    medium({
      definitions: { phase: 'atan2(y, x)' },
      domain: box(half, half),
      grid: (2 * half) / h,
      time: { first: end - 12 * (intervals + 1), end, every: 0.2 },
      probes: [{ x: reach, y: 0 }],
      observe: { tips: { where: CORE } },
      solver: { space: 'fd', ...solver },
    }),
  );
  const passes = frames.slice(1).flatMap(({ time, probes: [{ u }] }, n) => {
    const [before, since] = [frames[n].probes[0].u, time - frames[n].time];
    return before < 0 && u >= 0 ? time - (since * u) / (u - before) : [];
  });
  return { atProbe: (passes.at(-1) - passes.at(-1 - intervals)) / intervals, tips };
}

export const where = { u: 0, v: 0 };
export const ONCE = { first: 1, end: 1, every: 1 };

/** The filaments on which two formulas vanish. */
export async function trace(u, v, rest = {}) {
  const settings = {
    domain: box(8, 8, 6),
    grid: [32, 32, 24],
    time: ONCE,
    observe: { filaments: { where } },
  };
  const { filaments, warnings } = await observe(prescribed({ u, v }, { ...settings, ...rest }));
  expect(warnings).toEqual([]);
  return filaments;
}
