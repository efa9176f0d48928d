import { backend, diagonalForm, space, type CreateContext, type Stepper } from '@nagumo/core';
import { ModalAlgebra } from '@nagumo/numerics/internal';
import { compileSums, type CompiledSums } from '../sums.js';
import type { Flow } from './flows.js';

type LinearFlow = (duration: number, from: Float64Array, to: Float64Array) => void;

/** Applies exp(duration·L). It keeps tables for two durations, as runs alternate between two. */
function linearFlow(algebra: ModalAlgebra, context: CreateContext): LinearFlow {
  const slots = new Map([['u', 0]]);
  const create = (): CompiledSums & { duration: number } => ({
    duration: NaN,
    ...compileSums(algebra, [{ propagator: { u: 1 } }], slots, (z) => ({ propagator: z.exp() })),
  });
  const tables = [create(), create()];
  let latest = 0;
  context.remember((memory) => {
    const kept = memory.keep({ latest, durations: tables.map(({ duration }) => duration) });
    latest = kept.latest;
    tables.forEach((table, i) => (table.duration = kept.durations[i]));
  });
  const vectors: Float64Array[] = [];
  return (duration, from, to) => {
    if (duration !== tables[latest].duration) latest = 1 - latest;
    const recent = tables[latest];
    recent.duration = duration;
    recent.tabulate(duration);
    vectors[0] = from;
    recent.combinations[0](vectors, to);
  };
}

/**
 * Half a step of L, a step of the reaction, half a step of L. The last half is put off and joined
 * to the first of the next step, so that a step takes one transform each way.
 */
export function strangStepper(context: CreateContext, react: Flow): Stepper {
  const [system, form] = [context.get(space), context.get(diagonalForm)];
  const algebra = new ModalAlgebra(form, context.get(backend), [], context);
  const propagate = linearFlow(algebra, context);
  const values = system.createState();
  const current = algebra.createVector();
  const scratch = algebra.createVector();
  /** The time for which L has yet to act on `current`. */
  let owed = 0;
  let attemptedStep = NaN;

  return {
    start(_, state) {
      form.toModes(state, current);
      owed = 0;
    },
    attempt(t, h) {
      attemptedStep = h;
      propagate(owed + h / 2, current, scratch);
      form.fromModes(scratch, values);
      return react(t, h, values) ? 0 : NaN;
    },
    accept() {
      form.toModes(values, current);
      owed = attemptedStep / 2;
    },
    read(state) {
      if (owed > 0) propagate(owed, current, scratch);
      form.fromModes(owed > 0 ? scratch : current, state);
    },
    remember(memory) {
      ({ owed } = memory.keep({ modes: current, owed }));
    },
  };
}
