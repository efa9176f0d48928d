import type { Backend } from '@nagumo/core';
import { Arena } from './arena.js';
import { createKernel, createQueue } from './kernels/index.js';
import { createAxisProduct } from './products/index.js';
import { Pool, type PoolSettings } from './threads/pool.js';
import { createTransform } from './transforms/index.js';

export interface OpenBackend {
  readonly backend: Backend;
  readonly pool: Pool;
  close(): void;
}

/** The memory and the threads of one run. */
export function createBackend(settings?: PoolSettings): OpenBackend {
  const arena = new Arena();
  const pool = new Pool(arena, settings);
  return {
    backend: {
      allocate: (length) => arena.allocate(length),
      kernel: (spec) => createKernel(arena, pool, spec),
      queue: () => createQueue(arena, pool),
      transform(spec) {
        pool.expectTransform(spec.shape.reduce((values, size) => values * size, 1));
        return createTransform(arena, pool, spec);
      },
      axisProduct: (spec) => createAxisProduct(arena, pool, spec),
      threadsInUse: () => pool.threadsInUse,
    },
    pool,
    close() {
      pool.close();
      arena.close({ mayReuse: !pool.isUnsettled });
    },
  };
}
