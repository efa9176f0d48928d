import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';

const packages = fileURLToPath(new URL('packages', import.meta.url));
const support = fileURLToPath(new URL('scripts/test/support.ts', import.meta.url));
const slowTests = '{packages/*,apps/*,scripts}/test/**/*.slow.test.ts';

// `--mode slow` runs the long cases instead of the quick ones.
export default defineConfig(({ mode }) => ({
  resolve: {
    alias: [
      { find: '#test-support', replacement: support },
      { find: /^@nagumo\/([a-z-]+)$/, replacement: `${packages}/$1/src/index.ts` },
    ],
  },
  test: {
    // Files share a worker's modules, since loading every plug-in costs more than most tests do.
    isolate: false,
    maxWorkers: '100%',
    ...(mode === 'slow'
      ? { include: [slowTests], testTimeout: 1_200_000, hookTimeout: 1_200_000 }
      : {
          include: ['{packages,apps}/*/test/**/*.test.ts', 'scripts/test/*.test.ts'],
          exclude: [slowTests, '**/node_modules/**'],
          testTimeout: 120_000,
          hookTimeout: 120_000,
        }),
  },
}));
