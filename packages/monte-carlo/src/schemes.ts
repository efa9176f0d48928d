import type { Expression, Problem } from '@nagumo/core';
import { add, multiply, substitute, symbol } from '@nagumo/equations';
import {
  incrementName,
  maruyama,
  milstein,
  stratonovich,
  VARIANCE,
} from '@nagumo/numerics/internal';
import type { NoiseFormula, Pass, Writing } from '@nagumo/numerics/internal';
import type { Normals } from './normals.js';
import type { Paths } from './paths.js';
import { pushOfWalls } from './walls.js';

const ROOT = '#root';

export const schemes = {
  'stochastic-heun': { noise: stratonovich, corrects: true },
  milstein: { noise: milstein, corrects: false },
  'euler-maruyama': { noise: maruyama, corrects: false },
} satisfies Record<string, { noise: NoiseFormula; corrects: boolean }>;

export type SchemeName = keyof typeof schemes;

/** y + h f(y) + noise(y) for each field, in the scalars h and √h. */
function eulerFormulas(paths: Paths, noise: NoiseFormula, normals: Normals): Expression[] {
  const { drift, sources, amplitudes } = paths.model;
  const fields = paths.problem.fields.map((field, i) => ({
    ...field,
    noise: Object.fromEntries(sources.map((source, j) => [source, amplitudes[i][j]])),
  }));
  const problem: Problem = { ...paths.problem, fields };
  const increments = new Map(
    sources.map((source, j) => [
      incrementName(source),
      multiply(symbol(ROOT), paths.read(normals.values[j])),
    ]),
  );
  return fields.map(({ name }, field) => {
    const kick = substitute(noise(problem, field), (wanted) => increments.get(wanted));
    return paths.onState(add(symbol(name), multiply(symbol(VARIANCE), drift[field]), kick));
  });
}

/** One step of length h from t, in place. The forcing at its end is that of the time `last`. */
export type PathStep = (t: number, h: number, last: number) => void;

/** ỹ = y + h f(y) + noise(y). Heun's method goes on to y⁺ = ½ (y + ỹ + h f(ỹ) + noise(ỹ)). */
export function pathStep(
  paths: Paths,
  name: SchemeName,
  state: Float64Array,
  normals: Normals,
  couple: (t: number, state: Float64Array) => void,
): PathStep {
  const { noise, corrects } = schemes[name];
  const euler = eulerFormulas(paths, noise, normals);
  const into = (
    to: Float64Array | 'state',
    formulas: readonly Expression[],
    more: readonly Writing[] = [],
  ): Pass =>
    paths.compile(
      [...formulas.map((formula, field) => paths.write(to, field, formula)), ...more],
      [VARIANCE, ROOT],
    );
  const inBounds = (formulas: readonly Expression[]): Expression[] =>
    formulas.map((formula, field) => paths.reflected(field, formula));

  const predicted = corrects ? paths.allocate(euler.length) : undefined;
  const start = euler.map((_, field) => paths.read('state', field));
  const isBounded = (field: number): boolean => paths.problem.fields[field].bounds !== undefined;
  const pushes = euler.map((end, field) =>
    isBounded(field) ? pushOfWalls(paths, normals, field, start[field], end) : 0,
  );
  // Heun's average would halve the push in ỹ, so y gets it too.
  const pushedStarts = pushes.flatMap((push, field) =>
    predicted && isBounded(field) ? [paths.write('state', field, add(start[field], push))] : [],
  );
  const pushed = euler.map((end, field) => add(end, pushes[field]));
  const predict = into(predicted ?? 'state', inBounds(pushed), pushedStarts);
  const averaged = euler.map((formula, field) =>
    multiply(1 / 2, add(paths.read(state, field), formula)),
  );
  const correct = predicted && into(state, inBounds(averaged));

  const scalars = new Float64Array(2);
  return (t, h, last) => {
    scalars[0] = h;
    scalars[1] = Math.sqrt(h);
    normals.draw();
    couple(t, state);
    predict(t, state, undefined, scalars);
    if (!correct) return;
    couple(last, predicted);
    correct(last, predicted, undefined, scalars);
  };
}
