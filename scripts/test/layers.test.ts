import { Linter } from 'eslint';
import { expect, it } from 'vitest';
import { layers } from '../layers.js';

function complaints(file, code) {
  const config = {
    files: ['**/*.ts'],
    plugins: { nagumo: { rules: { layers } } },
    rules: { 'nagumo/layers': 'error' },
  };
  return new Linter({ cwd: '/repo' }).verify(code, config, `/repo/${file}`).length;
}

it.each([
  ['packages/spatial-fd/src/a.ts', "import '@nagumo/numerics'", 0],
  ['packages/spatial-fd/src/a.ts', "import '@nagumo/spatial-spectral'", 1],
  ['packages/spatial-fd/src/a.ts', "await import('@nagumo/backend-js')", 1],
  ['packages/spatial-fd/src/a.ts', "export * from '../../backend-js/src/index.js'", 1],
  ['packages/spatial-fd/src/deep/a.ts', "import '../b.js'", 0],
  ['packages/spatial-fd/src/a.ts', "import 'nagumo'", 1],
  ['packages/equations/src/a.ts', "import '@nagumo/numerics'", 1],
  ['packages/core/src/a.ts', "import 'yaml'", 1],
  ['packages/plot/src/a.ts', "import 'fs'", 1],
  ['packages/io/src/a.ts', "import 'node:fs'", 0],
  ['apps/cli/src/a.ts', "import '@nagumo/backend-js'", 0],
])('in %s, %s draws %d complaints', (file, code, count) => {
  expect(complaints(file, code)).toBe(count);
});
