import { backend, definePlugin } from '@nagumo/core';
import type { Backend, BackendFacts, Provider } from '@nagumo/core';
import { catalogue, interpretedKernel } from '@nagumo/numerics/internal';
import { createAxisProduct } from './axis-product.js';
import { createTransform } from './transforms/index.js';

/** Four times what WebAssembly can hold. Engines set no common limit on all arrays together. */
const BYTE_LIMIT = 16 * 2 ** 30;

const provider: Provider<Backend, BackendFacts> = {
  provides: backend,
  name: 'js',
  summary: 'Plain JavaScript: slower, but runs anywhere',
  needs: [],
  options: { threads: { summary: 'the number of threads', takes: [1] } },
  check: () => ({
    cost: 5,
    reason: 'it runs wherever JavaScript does',
    facts: { threads: 1 },
    byteLimit: BYTE_LIMIT,
  }),
  create: () => ({
    allocate: (length) => new Float64Array(length),
    kernel: interpretedKernel,
    transform: createTransform,
    axisProduct: createAxisProduct,
  }),
};

export const js = definePlugin('@nagumo/backend-js', [provider], catalogue);
