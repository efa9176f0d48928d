import { backend, definePlugin } from '@nagumo/core';
import type { Backend, BackendFacts, Provider } from '@nagumo/core';
import { Arena, ARENA_BYTE_LIMIT } from './arena.js';
import { createKernel, createQueue } from './kernels/index.js';
import { createAxisProduct } from './products/index.js';
import { missingFeature } from './support.js';
import { createTransform } from './transforms/index.js';

const provider: Provider<Backend, BackendFacts> = {
  provides: backend,
  name: 'wasm',
  summary: 'WebAssembly SIMD, compiled from the equations at run time',
  needs: [],
  options: { threads: { summary: 'the number of threads', takes: [1] } },
  check() {
    const declined = missingFeature();
    if (declined !== undefined) return { declined };
    return {
      cost: 1,
      reason: 'it compiles the equations to vector code',
      facts: { threads: 1 },
      byteLimit: ARENA_BYTE_LIMIT,
    };
  },
  create(context) {
    const arena = new Arena();
    context.onClose(() => arena.close());
    return {
      allocate: (length) => arena.allocate(length),
      kernel: (spec) => createKernel(arena, spec),
      queue: () => createQueue(arena),
      transform: (spec) => createTransform(arena, spec),
      axisProduct: (spec) => createAxisProduct(arena, spec),
    };
  },
};

export const wasm = definePlugin('@nagumo/backend-wasm', [provider]);
export { engineFlags } from './support.js';
