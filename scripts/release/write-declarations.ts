import { mkdirSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { declarationsOf } from './declarations.js';
import { publishedPackages } from './packages.js';

const packages = publishedPackages();
const declarations = declarationsOf(packages);

for (const { folder } of packages) {
  const dist = join(folder, 'dist');
  mkdirSync(dist, { recursive: true });
  for (const file of readdirSync(dist, { recursive: true, encoding: 'utf8' })) {
    if (file.endsWith('.d.ts')) rmSync(join(dist, file));
  }
}
for (const [file, text] of declarations) {
  mkdirSync(dirname(file), { recursive: true });
  writeFileSync(file, text);
}
