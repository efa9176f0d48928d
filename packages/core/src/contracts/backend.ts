import { defineCapability } from '../resolver/capability.js';
import type { AxisProduct, AxisProductSpec } from './axis-product.js';
import type { Device } from './device.js';
import type { Kernel, KernelQueue, KernelSpec } from './kernel.js';
import type { Transform, TransformSpec } from './transform.js';

/** The memory and the compiled code of one run. */
export interface Backend {
  /** Zeros that stay valid until the run ends. Nothing is freed earlier, so allocate at set-up. */
  allocate(length: number): Float64Array;
  kernel(spec: KernelSpec): Kernel;
  queue?(): KernelQueue;
  transform(spec: TransformSpec): Transform;
  axisProduct(spec: AxisProductSpec): AxisProduct;
  /**
   * The threads among which the work that was compiled so far is shared. It tells what the facts
   * cannot, where the problem does not show the size of the work, as in a population.
   */
  threadsInUse?(): number;
  readonly device?: Device;
}

export interface BackendFacts {
  /** For work on the problem's grid. Their number changes no result. */
  readonly threads: number;
  /** Steps are to be taken on its `device`, so only providers that handle one are admitted. */
  readonly hasDevice?: boolean;
}

export const backend = defineCapability<Backend, BackendFacts>('backend', 'a backend');
