import {
  backend,
  diagonalForm,
  rightHandSide,
  space,
  type DiagonalForm,
  type Problem,
  type Solver,
} from '@nagumo/core';
import { add, multiply, symbol } from '@nagumo/equations';
import { demand } from '../check.js';
import { largestDifference, unlessDeclined } from '../measure.js';

const TIME = 0.3;

function addLinearPart({ blocks }: DiagonalForm, modes: Float64Array, rate: Float64Array): void {
  for (const { modes: count, width, matrices, groups } of blocks) {
    for (const starts of groups) {
      starts.forEach((row, i) =>
        starts.forEach((column, j) => {
          for (let k = 0; k < count; k++) {
            rate[row + k] += matrices[(i * width + j) * count + k] * modes[column + k];
          }
        }),
      );
    }
  }
}

/** A fused stage must do what its formulas say with the plain right-hand side. */
export function checkFusion(solver: Solver, problem: Problem): void {
  const built = solver.build(rightHandSide, problem);
  try {
    const system = built.get(space);
    const [state, rate, sum, old] = [0, 1, 2, 3].map(() => system.createState());
    system.initialise(state);
    built.value.evaluate(TIME, state, rate);
    sum.fill(2);
    const update = add(symbol('sum'), symbol('state'), multiply(symbol('h'), symbol('rate')));
    built.value
      .fuse({
        vectors: ['sum', 'old'],
        scalars: ['h'],
        assign: { sum: update, old: symbol('sum') },
      })
      .run(TIME, state, [sum, old], [0.5]);
    const expected = state.map((value, i) => 2 + value + 0.5 * rate[i]);
    demand(largestDifference(sum, expected) < 1e-10, 'A fused stage differs from its formula.');
    demand(
      old.every((value) => value === 2),
      'A formula of a stage saw the result of another.',
    );
  } finally {
    built.close();
  }
}

/** If the space offers a diagonal form, Lv + N(v) there must be the right-hand side. */
export function checkDiagonalForm(solver: Solver, problem: Problem): void {
  const built = unlessDeclined(() => solver.build(diagonalForm, problem));
  if (!built) return;
  try {
    const [form, system] = [built.value, built.get(space)];
    const [state, rate, rebuilt] = [0, 1, 2].map(() => system.createState());
    const [modes, modalRate] = [0, 1].map(() => built.get(backend).allocate(form.size));
    const covered = form.blocks.reduce((sum, b) => sum + b.modes * b.width * b.groups.length, 0);
    demand(covered === form.size, 'The blocks do not cover a modal vector.');

    system.initialise(state);
    form.toModes(state, modes);
    form.fromModes(modes, rebuilt);
    const [before, after] = [state, rebuilt].map((values) => system.observe(TIME, values).fields);
    const changed = Object.keys(before).some(
      (name) => !(largestDifference(before[name], after[name]) < 1e-11),
    );
    demand(!changed, 'A state does not come back from its modes.');

    built.get(rightHandSide).evaluate(TIME, state, rate);
    form.rest(TIME, modes, modalRate);
    addLinearPart(form, modes, modalRate);
    form.fromModes(modalRate, rebuilt);
    const gap = largestDifference(rate, rebuilt);
    demand(gap < 1e-9, `Lv + N(v) differs from the right-hand side by ${gap}.`);
  } finally {
    built.close();
  }
}
