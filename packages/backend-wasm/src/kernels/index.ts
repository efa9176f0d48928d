import type { Kernel, KernelQueue, KernelSpec } from '@nagumo/core';
import type { Arena } from '../arena.js';
import type { Pool } from '../threads/pool.js';
import { CompiledKernel } from './compiled-kernel.js';
import { Wavefront } from './wavefront.js';

const EMPTY: Kernel = { run: () => undefined };

function hasNodes({ shape }: KernelSpec): boolean {
  const isSize = (size: number): boolean => Number.isInteger(size) && size >= 0;
  if (shape.length < 1 || shape.length > 3 || !shape.every(isSize)) {
    throw new RangeError(`[${shape.join(', ')}] is not the shape of a kernel.`);
  }
  return !shape.includes(0);
}

export function createKernel(arena: Arena, pool: Pool, spec: KernelSpec): Kernel {
  return hasNodes(spec) ? new CompiledKernel(arena, pool, spec) : EMPTY;
}

export function createQueue(arena: Arena, pool: Pool): KernelQueue {
  const wavefront = new Wavefront(arena, pool);
  return {
    kernel: (spec) =>
      hasNodes(spec) ? wavefront.admit(new CompiledKernel(arena, pool, spec), spec.shape) : EMPTY,
    finish: () => wavefront.finish(),
  };
}
