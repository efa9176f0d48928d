import { backend, definePlugin } from '@nagumo/core';
import type { Backend, BackendFacts, Provider } from '@nagumo/core';
import { catalogue } from '@nagumo/numerics/internal';
import { ARENA_BYTE_LIMIT } from './arena.js';
import { createBackend } from './backend.js';
import { missingFeature } from './support.js';
import { chooseThreads, findPlatform } from './threads/choice.js';
import { poolSettings } from './threads/settings.js';

const provider: Provider<Backend, BackendFacts> = {
  provides: backend,
  name: 'wasm',
  summary: 'WebAssembly SIMD, compiled from the equations at run time',
  needs: [],
  options: { threads: { summary: 'the number of threads', takes: 'number' } },
  check({ problem }) {
    const declined = missingFeature();
    if (declined !== undefined) return { declined };
    const choice = chooseThreads(problem, findPlatform());
    if ('declined' in choice) return choice;
    return {
      ...choice,
      cost: 1,
      reason: `it compiles the equations to vector code, ${choice.reason}`,
      byteLimit: ARENA_BYTE_LIMIT,
    };
  },
  create(context) {
    const open = createBackend(poolSettings(context));
    context.onClose(() => {
      open.close();
      if (context.factsOf(backend).threads > 1)
        context.report('worker share', open.pool.workersShare);
    });
    return open.backend;
  },
};

export const wasm = definePlugin('@nagumo/backend-wasm', [provider], catalogue);
export { engineFlags } from './support.js';
