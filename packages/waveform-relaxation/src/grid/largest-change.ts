import type { Device } from '@nagumo/core';
import { apply } from '@nagumo/equations';
import { inSequence, type Pass, type Scope } from '@nagumo/numerics/internal';

/** Each pass shortens the array by this factor. */
const FAN_IN = 32;

export interface Reduction {
  /** Queues the passes, and completes all work on the device. */
  run(): Promise<void>;
  /** Its one entry is the maximum, or NaN if any value was. */
  readonly result: Float64Array;
}

/** Finds the maximum of an array on a device, so that only one number is read back. */
export function maximumOnDevice(scope: Scope, device: Device, values: Float64Array): Reduction {
  const passes: Pass[] = [];
  let result = values;
  while (result.length > 1) {
    const from = result;
    const length = Math.ceil(from.length / FAN_IN);
    // The last slices overlap, which changes no maximum.
    const slices = Array.from({ length: FAN_IN }, (_, slice) =>
      scope.read({ from, offset: Math.min(slice * length, from.length - length) }),
    );
    result = scope.backend.allocate(length);
    const formula = slices.reduce((a, b) => apply('max', a, b));
    passes.push(scope.compile([length], [{ to: result, formula }]));
  }
  const reduce = inSequence(passes);
  return {
    result,
    run() {
      device.enqueue(() => reduce(0, values));
      return device.fetch(result);
    },
  };
}
