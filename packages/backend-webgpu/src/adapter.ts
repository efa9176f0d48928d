/// <reference types="@webgpu/types" />
import { NagumoError } from '@nagumo/core';
import type { PackageImporter } from './importer.js';

export interface Connection {
  readonly device: GPUDevice;
  close(): void;
}

/** What is used of the npm package `webgpu`. */
interface Dawn {
  create(flags: string[]): GPU;
}

/** Dawn stops working once its entry point is collected, and keeps Node alive until then. */
const entryPoints = new Map<GPUDevice, GPU>();

const builtInGpu = (): GPU | undefined => (globalThis.navigator as Navigator | undefined)?.gpu;

/** Outside Node there is no package to fall back on. */
export const lacksWebgpu = (): boolean => !builtInGpu() && !globalThis.process?.versions?.node;

async function gpuFromPackage(importPackage: PackageImporter): Promise<GPU> {
  try {
    return ((await importPackage('webgpu')) as Dawn).create([]);
  } catch (error) {
    const { code, message } = error as Error & { code?: string };
    if (code?.endsWith('MODULE_NOT_FOUND') && message.includes("'webgpu'")) {
      throw new NagumoError('input', 'In Node the backend webgpu needs the npm package "webgpu".', {
        remedy: 'Run "npm install webgpu" here (132 MB), or use another backend.',
      });
    }
    const [cause] = message.split('\n');
    throw new NagumoError('input', `The npm package "webgpu" failed to load (${cause}).`, {
      remedy: 'Install it again on this machine, or use another backend.',
    });
  }
}

function noAdapter(): NagumoError {
  const remedy = builtInGpu()
    ? 'Turn on hardware acceleration, start Chromium with --enable-unsafe-webgpu, or use another backend.'
    : "Install your GPU's driver (on Linux, its Vulkan driver and libvulkan1), or use another " +
      "backend. To try it without a GPU, set VK_ICD_FILENAMES to Chromium's vk_swiftshader_icd.json.";
  return new NagumoError('input', 'WebGPU finds no adapter.', { remedy });
}

/** A device of its own for one run, with the largest buffers that the adapter allows. */
export async function connect(
  importPackage: PackageImporter,
  warn: (message: string) => void,
): Promise<Connection> {
  const gpu = builtInGpu() ?? (await gpuFromPackage(importPackage));
  const adapter = await gpu.requestAdapter({ powerPreference: 'high-performance' });
  if (!adapter) throw noAdapter();
  if (adapter.info.isFallbackAdapter) {
    warn('The WebGPU adapter is no GPU: it runs in software, on the processor.');
  }
  const { maxBufferSize, maxStorageBufferBindingSize } = adapter.limits;
  const requiredLimits = { maxBufferSize, maxStorageBufferBindingSize };
  const device = await adapter.requestDevice({ requiredLimits }).catch((error: Error) => {
    const [cause] = error.message.split('\n');
    throw new NagumoError('computation', `The GPU could not be opened (${cause}).`);
  });
  entryPoints.set(device, gpu);
  return {
    device,
    close() {
      device.destroy();
      entryPoints.delete(device);
    },
  };
}
