// Processors can take a hundred times longer over subnormal numbers, and WebAssembly has no mode
// that treats them as 0. A decaying field stays among them for ever, since x·(1 − ε) rounds back
// to x. So every now and then a kernel sets the tiniest of its outputs to 0.
import type { KernelCode } from './emit.js';
import { Graph } from './graph.js';
import { levelOf } from './translate.js';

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

/** A kernel that follows the given one over the same nodes, with the same arguments. */
export function flushOf(code: KernelCode): KernelCode {
  const graph = new Graph();
  const outputs = code.outputs.map(({ access }) => {
    const written = graph.read(access, levelOf(code.layout.accesses[access]));
    const isTiny = graph.compare(graph.abs(written), 'lt', TINY);
    return { access, value: graph.select(isTiny, 0, written) };
  });
  return { ...code, graph, outputs };
}
