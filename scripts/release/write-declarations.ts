// Gives each entry of each package one declaration file, which holds only what its exports need.
import { readdirSync, rmSync } from 'node:fs';
import { basename, isAbsolute, join } from 'node:path';
import { rollup, type Plugin } from 'rollup';
import { dts } from 'rollup-plugin-dts';
import { declarationsOf, importedFile, type Declarations } from './declarations.js';
import { publishedPackages, type Package } from './packages.js';

function fromMemory(declarations: Declarations): Plugin {
  return {
    name: 'from-memory',
    resolveId: (specifier, importer) => (importer ? importedFile(importer, specifier) : specifier),
    load: (file) => declarations.get(file),
  };
}

async function writeBundles(
  { folder, entries }: Package,
  declarations: Declarations,
): Promise<void> {
  const dir = join(folder, 'dist');
  for (const file of readdirSync(dir)) if (file.endsWith('.d.ts')) rmSync(join(dir, file));
  const bundle = await rollup({
    input: Object.fromEntries(
      entries.map((entry) => [basename(entry.declarations, '.d.ts'), entry.declarations]),
    ),
    external: (specifier) => !specifier.startsWith('.') && !isAbsolute(specifier),
    plugins: [fromMemory(declarations), dts()],
    treeshake: { moduleSideEffects: false },
  });
  await bundle.write({ dir });
}

const packages = publishedPackages();
const declarations = declarationsOf(packages);
for (const each of packages) await writeBundles(each, declarations);
