import type { ArrayRead, KernelSpec } from '@nagumo/core';
import { symbolsOf } from '@nagumo/equations';
import type { KernelCode } from './emit.js';
import { Graph, Level, type Vector } from './graph.js';
import { layOut, type Access } from './layout.js';
import { lower } from './lower.js';

export function levelOf({ steps }: Access): Level {
  if (steps[0].stride !== 0) return Level.Node;
  return steps.some(({ stride }) => stride !== 0) ? Level.Row : Level.Call;
}

/** A kernel as loops and vector arithmetic. Reads that no formula uses leave no trace. */
export function translate(spec: KernelSpec): KernelCode {
  const formulas = spec.outputs.map(({ formula }) => formula);
  const used = new Set(formulas.flatMap((formula) => [...symbolsOf(formula)]));
  const reads = [...spec.reads].filter(([name]) => used.has(name));
  const accesses: ArrayRead[] = [...reads.map(([, read]) => read), ...spec.outputs];
  const layout = layOut(spec.shape, accesses);

  const graph = new Graph();
  const symbols = new Map<string, Vector>();
  spec.scalars.forEach((name, index) => symbols.set(name, graph.scalar(index)));
  const distinctReads = new Map<string, Vector>();
  reads.forEach(([name], index) => {
    const access = layout.accesses[index];
    const key = JSON.stringify(access);
    const value = distinctReads.get(key) ?? graph.read(index, levelOf(access));
    distinctReads.set(key, value);
    symbols.set(name, value);
  });

  const values = lower(graph, spec.outputs, (name) => {
    const value = symbols.get(name);
    if (value) return value;
    throw new TypeError(`The symbol ${name} is neither a read nor a scalar of its kernel.`);
  });
  const outputs = values.map((value, index) => ({ access: reads.length + index, value }));
  return { graph, layout, outputs, scalarCount: spec.scalars.length };
}
