import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';

const packages = fileURLToPath(new URL('packages', import.meta.url));
const everything = fileURLToPath(new URL('apps/nagumo/src/index.ts', import.meta.url));
const support = fileURLToPath(new URL('scripts/test/support.ts', import.meta.url));
const testsEndingIn = (ending: string) => `{packages/*,apps/*,scripts}/test/**/*.${ending}`;

/** `--mode slow` runs the files named *.slow.test.ts instead of the quick ones, and so on. */
const OTHER_SUITES = ['slow', 'shipped'];

export default defineConfig(({ mode }) => ({
  resolve: {
    alias: [
      { find: '#test-support', replacement: support },
      { find: /^@nagumo\/([a-z-]+)\/([a-z]+)$/, replacement: `${packages}/$1/src/$2.ts` },
      { find: /^nagumo$/, replacement: everything },
      { find: /^@nagumo\/([a-z-]+)$/, replacement: `${packages}/$1/src/index.ts` },
    ],
  },
  test: {
    // Files share a worker's modules, since loading every plug-in costs more than most tests do.
    // Among the shipped tests, one sets a flag of the engine as the command does, and needs a new process.
    isolate: mode === 'shipped',
    maxWorkers: '100%',
    ...(OTHER_SUITES.includes(mode)
      ? {
          include: [testsEndingIn(`${mode}.test.ts`)],
          testTimeout: 1_200_000,
          hookTimeout: 1_200_000,
        }
      : {
          include: ['{packages,apps}/*/test/**/*.test.ts', 'scripts/test/*.test.ts'],
          exclude: [
            ...OTHER_SUITES.map((suite) => testsEndingIn(`${suite}.test.ts`)),
            '**/node_modules/**',
          ],
          testTimeout: 120_000,
          hookTimeout: 120_000,
        }),
  },
}));
