import { backend, definePlugin, NagumoError } from '@nagumo/core';
import type { Backend, BackendFacts, Plugin, Provider } from '@nagumo/core';
import { catalogue } from '@nagumo/numerics/internal';
import { connect } from './adapter.js';
import { checkProblem, NAME } from './check.js';
import { importByName, type PackageImporter } from './importer.js';
import { createKernel } from './kernel.js';
import { GpuQueue } from './queue.js';

const lacking = (what: string) => (): never => {
  throw new NagumoError('input', `The backend webgpu has no ${what}.`);
};

/** The plug-in, for a program that has its own way to import the npm package `webgpu` in Node. */
export function createWebgpu(importPackage: PackageImporter): Plugin {
  const provider: Provider<Backend, BackendFacts> = {
    provides: backend,
    name: NAME,
    summary: 'WebGPU, in single precision and only on request',
    needs: [],
    options: { threads: { summary: 'the number of threads', takes: [1] } },
    check: ({ problem }) => checkProblem(problem),
    create(context) {
      const warn = (message: string): void => context.warn(message);
      const queue = new GpuQueue(() => connect(importPackage, warn), warn);
      context.onClose(() => queue.close());
      return {
        allocate: (length) => new Float64Array(length),
        kernel: (spec) => createKernel(spec, queue, warn),
        transform: lacking('transforms'),
        axisProduct: lacking('matrix products'),
        device: queue,
      };
    },
  };
  return definePlugin('@nagumo/backend-webgpu', [provider], catalogue);
}

export const webgpu = createWebgpu(importByName);
