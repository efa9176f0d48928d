// Processors can take a hundred times longer over subnormal numbers, and WebAssembly has no mode
// that treats them as 0. A decaying field stays among them for ever, since x·(1 − ε) rounds back
// to x. So every now and then a kernel sets the tiniest of its outputs to 0.
import type { Access } from './layout.js';

/** About 1e-292. A difference of two larger numbers is never subnormal. */
const TINY = 2 ** -970;
const PERIOD = 512;
/** Calls in a row, so that a method that remembers a few earlier steps forgets their tiny values. */
const BURST = 4;

/** Whether the call of this number, counted from 0, ends with a flush. */
export function isFlushDue(call: number): boolean {
  return call % PERIOD >= PERIOD - BURST;
}

export function nextCall(call: number): number {
  return (call + 1) % PERIOD;
}

export function flushTiny(array: Float64Array, output: Access, sizes: readonly number[]): void {
  const { offset, steps } = output;
  const length = sizes[0];
  const { stride } = steps[0];
  for (let k = 0; k < sizes[2]; k++) {
    for (let j = 0; j < sizes[1]; j++) {
      const row = offset + steps[1].stride * j + steps[2].stride * k;
      for (let i = 0, at = row; i < length; i++, at += stride) {
        if (Math.abs(array[at]) < TINY) array[at] = 0;
      }
    }
  }
}
