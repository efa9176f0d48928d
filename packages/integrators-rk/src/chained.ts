import type { Device, Expression, RightHandSide, Stepper, System } from '@nagumo/core';
import { add, multiply, subtract, symbol } from '@nagumo/equations';
import type { Tableau } from '@nagumo/numerics';

/** Queues the steps of a stepper that only calls kernels. `current` is the array of its state. */
function onDevice(stepper: Stepper, device: Device, current: () => Float64Array): Stepper {
  return {
    ...stepper,
    start(t, state) {
      stepper.start(t, state);
      device.send(current());
    },
    attempt(t, h) {
      device.enqueue(() => stepper.attempt(t, h));
      return 0;
    },
    settle: () => device.fetch(current()),
  };
}

/**
 * Steps with a tableau whose stages each use only the slope before them: Yᵢ₊₁ = y + h aᵢ kᵢ. Then
 * h kᵢ = (Yᵢ₊₁ − y)/aᵢ, so no slope is stored, and each stage writes a single vector.
 */
export function chainedStepper(
  { a, b, c }: Tableau,
  system: System,
  rhs: RightHandSide,
  device?: Device,
): Stepper {
  const count = b.length;
  const last = count - 1;
  // The result overwrites Y₁, which spares the cache, unless the last slope is taken there.
  const result = last > 1 ? 1 : count;
  // Y₀ = y, the inner stages, and a vector for the result if it needs its own.
  const names = Array.from({ length: Math.max(last, result) + 1 }, (_, i) => `Y${i}`);
  const vectors = names.map(() => system.createState());
  const [h, rate] = [symbol('h'), symbol('rate')];

  function update(stage: number): Expression {
    const Y = names.map((name, i) => symbol(i === stage ? 'state' : name));
    if (stage < last) return add(Y[0], multiply(h, a[stage + 1][stage], rate));
    const earlier = b
      .slice(0, last)
      .map((weight, i) => multiply(weight / a[i + 1][i], subtract(Y[i + 1], Y[0])));
    return add(Y[0], add(...earlier, multiply(h, b[last], rate)));
  }
  // No step needs a value back, so several steps may share a pass over memory.
  const queue = rhs.queue?.();
  const stages = b.map((_, stage) => {
    const target = names[stage < last ? stage + 1 : result];
    return (queue ?? rhs).fuse({
      vectors: names,
      scalars: ['h'],
      assign: { [target]: update(stage) },
    });
  });

  const scalars = new Float64Array(1);
  const stepper: Stepper = {
    start(_, state) {
      queue?.finish();
      vectors[0].set(state);
    },
    attempt(t, step) {
      scalars[0] = step;
      for (let i = 0; i < count; i++) stages[i].run(t + c[i] * step, vectors[i], vectors, scalars);
      return 0;
    },
    accept() {
      const previous = vectors[0];
      vectors[0] = vectors[result];
      vectors[result] = previous;
    },
    read(state) {
      queue?.finish();
      state.set(vectors[0]);
    },
    remember() {},
  };
  return device ? onDevice(stepper, device, () => vectors[0]) : stepper;
}
