// Before packing: copies the built command into this package. It cannot be a dependency, since it
// is itself built from this package's list of plug-ins.
import { cpSync, existsSync, rmSync } from 'node:fs';

const path = (relative) => new URL(relative, import.meta.url);

if (!existsSync(path('../cli/dist')) || !existsSync(path('dist/index.d.ts'))) {
  console.error('There is nothing to pack yet. Run "npm run build" in the root first.');
  process.exit(1);
}
rmSync(path('command'), { recursive: true, force: true });
for (const folder of ['bin', 'dist']) {
  cpSync(path(`../cli/${folder}`), path(`command/${folder}`), { recursive: true });
}
