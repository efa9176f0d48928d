import { wasm } from '@nagumo/backend-wasm';
import { onTestFinished } from 'vitest';

/** A plug-in's backend as a run would get it. It is closed by `close` or when the test ends. */
export function openBackend(plugin = wasm) {
  const releases = [];
  const backend = plugin.providers[0].create({ onClose: (release) => releases.push(release) });
  const close = () => releases.forEach((release) => release());
  onTestFinished(close);
  return { ...backend, close };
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
