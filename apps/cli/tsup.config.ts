import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { defineConfig, type Options } from 'tsup';

/** Writes the licences of the libraries and the font that the bundle takes in. */
const notices: NonNullable<Options['esbuildPlugins']>[number] = {
  name: 'notices',
  setup(build) {
    build.onEnd(({ metafile }) => {
      const folders = Object.keys(metafile?.inputs ?? {}).flatMap(
        (input) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(input)?.[0] ?? [],
      );
      noticeText = [...new Set(folders)]
        .sort()
        .map(noticeOf)
        .join(`\n${'-'.repeat(80)}\n`);
    });
  },
};
let noticeText = '';

function noticeOf(folder: string): string {
  const read = (file: string): string => readFileSync(join(folder, file), 'utf8');
  const { name, version, license } = JSON.parse(read('package.json'));
  const file = readdirSync(folder).find((entry) => /^licen[cs]e/i.test(entry));
  return `${name} ${version}\n\n${file ? read(file) : `Licence: ${license}\n`}`;
}

// The command is bundled whole, so that it starts quickly and installs with no dependencies.
// What it imports with `import()` goes into chunks that load only when they are used.
export default defineConfig({
  entry: ['src/main.ts'],
  format: 'esm',
  platform: 'node',
  target: 'node20',
  noExternal: [/./],
  splitting: true,
  minify: true,
  clean: true,
  silent: true,
  removeNodeProtocol: false,
  loader: { '.ttf': 'dataurl' },
  banner: {
    // Bundled CommonJS libraries still ask for Node's modules with `require`.
    js: "import { createRequire as _createRequire } from 'node:module'; const require = _createRequire(import.meta.url);",
  },
  esbuildPlugins: [notices],
  async onSuccess() {
    writeFileSync('dist/THIRD-PARTY-NOTICES.txt', noticeText);
  },
});
