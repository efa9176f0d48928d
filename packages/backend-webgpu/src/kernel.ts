import type { Kernel, KernelSpec } from '@nagumo/core';
import { symbolsOf } from '@nagumo/equations';
import { interpretedKernel } from '@nagumo/numerics/internal';
import type { GpuQueue } from './queue.js';
import { checkRange } from './range.js';
import { shaderOf } from './wgsl/shader.js';

/** Queues calls for the GPU, each with the values of the shader's uniform formulas. */
function queuedKernel(spec: KernelSpec, queue: GpuQueue, warn: (message: string) => void): Kernel {
  const shader = shaderOf(spec);
  const { arrays: used, uniforms } = shader;
  const values = new Float64Array(uniforms.length);
  const evaluation = interpretedKernel({
    shape: [1],
    reads: new Map(),
    scalars: spec.scalars,
    outputs: uniforms.map((formula, offset) => ({ array: 0, offset, formula })),
  });
  // A function of time, such as the tail of a pulse, may well leave the range and do no harm.
  let unchecked = [...uniforms.keys()].filter((i) => !symbolsOf(uniforms[i]).has('t'));
  return {
    run(arrays, scalars) {
      evaluation.run([values], scalars);
      for (const i of unchecked) checkRange(values[i], 'A coefficient', warn);
      unchecked = [];
      const words = new Uint32Array(used.length + uniforms.length);
      used.forEach((array, i) => (words[i] = queue.startOf(arrays[array])));
      new Float32Array(words.buffer).set(values, used.length);
      queue.dispatch(shader, words);
    },
  };
}

/** Runs on the GPU within `enqueue`, and otherwise at once, on the host and in double precision. */
export function createKernel(
  spec: KernelSpec,
  queue: GpuQueue,
  warn: (message: string) => void,
): Kernel {
  const onHost = interpretedKernel(spec);
  if (spec.outputs.length === 0 || spec.shape.includes(0)) return onHost;
  let onGpu: Kernel | undefined;
  return {
    run(arrays, scalars) {
      if (!queue.isCollecting) return onHost.run(arrays, scalars);
      onHost.checkArguments(arrays, scalars);
      (onGpu ??= queuedKernel(spec, queue, warn)).run(arrays, scalars);
    },
  };
}
