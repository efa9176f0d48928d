import { execFileSync } from 'node:child_process';
import { copyFileSync, cpSync, readFileSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { defineConfig, type Options } from 'tsup';
import { writeNotices } from './build/notices.js';

const inputs = new Set<string>();

const keepApart: NonNullable<Options['esbuildPlugins']>[number] = {
  name: 'keep-apart',
  setup(build) {
    // Saved bytecode cannot `import()`, so the one module that does is loaded in the usual way.
    build.onResolve({ filter: /^\.\/import-module\.js$/ }, () => ({
      path: './import-module.cjs',
      external: true,
    }));
    // A font would double the text that each start reads.
    build.onLoad({ filter: /\.ttf$/ }, ({ path }) => ({
      contents: `
        import { readFileSync } from 'node:fs';
        import { join } from 'node:path';
        const file = join(__dirname, '${basename(path)}');
        export default 'data:font/ttf;base64,' + readFileSync(file, 'base64');`,
    }));
    build.onEnd(({ metafile }) => {
      for (const input of Object.keys(metafile?.inputs ?? {})) inputs.add(input.split('?')[0]);
    });
  },
};

/** As `bin/bundle.js` expects it. Only regular expressions still hold other characters. */
function asAsciiFunction(script: string): string {
  const escaped = script.replace(
    /[\u0080-\uffff]/g,
    (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
  return `(function (require, __filename, __dirname) {${escaped}\n})`;
}

// The command is bundled whole, so that it installs with no dependencies, and into one script, so
// that its bytecode can be saved. What it imports with `import()` is set up only when it is used.
export default defineConfig({
  entry: ['src/main.ts', 'src/import-module.ts'],
  format: 'cjs',
  platform: 'node',
  target: 'node20',
  noExternal: [/^(?!\.\/import-module)/],
  shims: true,
  minify: true,
  clean: true,
  silent: true,
  removeNodeProtocol: false,
  esbuildPlugins: [keepApart],
  async onSuccess() {
    writeNotices(inputs, 'dist/THIRD-PARTY-NOTICES.txt');
    const fonts = [...inputs].filter((input) => input.endsWith('.ttf'));
    for (const font of fonts) copyFileSync(font, join('dist', basename(font)));
    cpSync('node_modules/@nagumo/playground/dist', 'dist/playground', { recursive: true });
    writeFileSync('dist/main.cjs', asAsciiFunction(readFileSync('dist/main.cjs', 'utf8')));
    const rehearsal = ['run', 'build/rehearsal.yaml', '--no-output', '--json'];
    execFileSync(process.execPath, ['build/rehearse.cjs', ...rehearsal], { stdio: 'pipe' });
  },
});
