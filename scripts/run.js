// Runs a script written in TypeScript against the packages' sources, which Node 20 cannot do itself:
// node scripts/run.js <script.ts> [its arguments]
import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { build } from 'esbuild';

const root = fileURLToPath(new URL('..', import.meta.url));
const [script] = process.argv.splice(2, 1);
const bundle = join(root, 'node_modules', '.cache', `script-${process.pid}.mjs`);

// Libraries in CommonJS expect `require`.
const banner = `import { createRequire as requireFrom } from 'node:module';
const require = requireFrom(import.meta.url);`;

process.chdir(root);
await build({
  absWorkingDir: root,
  entryPoints: [script],
  outfile: bundle,
  tsconfig: 'tsconfig.json',
  bundle: true,
  platform: 'node',
  format: 'esm',
  external: ['typescript', 'prettier', 'rollup', 'rollup-plugin-dts'],
  loader: { '.ttf': 'dataurl' },
  banner: { js: banner },
  logLevel: 'error',
});
try {
  await import(pathToFileURL(bundle).href);
} finally {
  rmSync(bundle);
}
