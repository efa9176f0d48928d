// Strang splitting of u′ = Lu + N(t, u) into v′ = Lv + q and w′ = N(t, w) − q, with q(t) = N(t, uₙ).
// The walls' data are a source in N as strong as L. They cancel in the reaction, and so go with L.
import { backend, diagonalForm, space, type CreateContext, type Stepper } from '@nagumo/core';
import { substitute, subtract } from '@nagumo/equations';
import { ModalAlgebra, ratesAt, valuesIn, type Reaction } from '@nagumo/numerics/internal';
import { compileSums } from '../sums.js';
import { compileInto, type Flow } from './flows.js';

/** N(t, w) − N(t, anchor). */
function relativeTo(anchor: Float64Array, kinetics: Reaction): Reaction {
  const { layout, formulas } = kinetics;
  const anchored = new Map(
    layout.problem.fields.map(({ name }, field) => [name, layout.entry(anchor, field)]),
  );
  const atAnchor = formulas.map((formula) => substitute(formula, (name) => anchored.get(name)));
  return { ...kinetics, formulas: formulas.map((rate, field) => subtract(rate, atAnchor[field])) };
}

/** The places of u, and of q at the two ends of the step. */
const SLOTS = new Map(['u', 'n0', 'n1'].map((name, slot) => [name, slot]));

/** v′ = Lv + q over each half of the step, exactly if q is linear in t. Here z = hL/2. */
const HALVES = [
  { exp: { u: 1 }, phi1: { n0: 1 }, phi2: { n0: -1 / 2, n1: 1 / 2 } },
  { exp: { u: 1 }, phi1: { n0: 1 / 2, n1: 1 / 2 }, phi2: { n0: -1 / 2, n1: 1 / 2 } },
] as const;

export function balancedStepper(
  context: CreateContext,
  kinetics: Reaction,
  flowOf: (kinetics: Reaction) => Flow,
): Stepper {
  const [system, form] = [context.get(space), context.get(diagonalForm)];
  const algebra = new ModalAlgebra(form, context.get(backend), [], context);
  const { combinations, tabulate } = compileSums(algebra, HALVES, SLOTS, (z) => {
    const [exp, phi1, phi2] = z.phis(2);
    return { exp, phi1, phi2 };
  });
  const [firstHalf, secondHalf] = combinations;
  const [anchor, values] = [system.createState(), system.createState()];
  const [current, next, early, late] = [0, 1, 2, 3].map(() => algebra.createVector());
  const [fromCurrent, fromNext] = [current, next].map((u) => [u, early, late]);
  const react = flowOf(relativeTo(anchor, kinetics));
  const evaluate = compileInto(kinetics, values, ratesAt(kinetics, valuesIn(kinetics, 'state')));

  function sampleSource(t: number, modes: Float64Array): void {
    kinetics.prepare?.(t, anchor);
    evaluate(t, anchor);
    form.toModes(values, modes);
  }

  return {
    start: (_, state) => form.toModes(state, current),
    attempt(t, h) {
      form.fromModes(current, anchor);
      sampleSource(t, early);
      sampleSource(t + h, late);
      tabulate(h / 2);
      firstHalf(fromCurrent, next, h / 2);
      form.fromModes(next, values);
      if (!react(t, h, values)) return NaN;
      form.toModes(values, next);
      secondHalf(fromNext, next, h / 2);
      return 0;
    },
    accept: () => current.set(next),
    read: (state) => form.fromModes(current, state),
    remember: (memory) => memory.keep({ modes: current }),
  };
}
