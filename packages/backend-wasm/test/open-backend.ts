import { wasm } from '@nagumo/backend-wasm';
import { backend, createSolver } from '@nagumo/core';
import { onTestFinished } from 'vitest';

/** A plug-in's backend as a run would get it. It is closed by `close` or when the test ends. */
export function openBackend(plugin = wasm) {
  const { value, close } = createSolver([plugin]).build(backend, { solver: { threads: 1 } });
  onTestFinished(close);
  return { ...value, close };
}

/** Evaluates a formula of the symbols in `columns`, which name lists of equal length. */
export function evaluateOn(backend, formula, columns, scalars = {}) {
  const lists = Object.values(columns);
  const arrays = [...lists, lists[0]].map((list) => backend.allocate(list.length));
  lists.forEach((list, i) => arrays[i].set(list));
  const kernel = backend.kernel({
    shape: [lists[0].length],
    reads: new Map(Object.keys(columns).map((name, array) => [name, { array }])),
    scalars: Object.keys(scalars),
    outputs: [{ array: lists.length, formula }],
  });
  kernel.run(arrays, Object.values(scalars));
  return arrays.at(-1);
}
