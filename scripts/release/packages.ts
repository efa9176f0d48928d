import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { resolve, sep } from 'node:path';

interface Manifest {
  readonly name: string;
  readonly private?: boolean;
  readonly exports?: Readonly<Record<string, string | { readonly types: string }>>;
}

/** One way into a package, such as `@nagumo/io/browser`. */
export interface Entry {
  readonly specifier: string;
  readonly source: string;
  readonly declarations: string;
}

export interface Package {
  readonly name: string;
  readonly folder: string;
  readonly entries: readonly Entry[];
  /** Files that it exports as they are. */
  readonly assets: readonly string[];
}

/** As TypeScript spells paths on every system. */
export const absolute = (...parts: string[]): string => resolve(...parts).replaceAll(sep, '/');

function packageIn(folder: string, { name, exports = {} }: Manifest): Package {
  const entries: Entry[] = [];
  const assets: string[] = [];
  for (const [subpath, target] of Object.entries(exports)) {
    const specifier = name + subpath.slice(1);
    if (typeof target === 'string') {
      assets.push(specifier);
      continue;
    }
    const source = absolute(folder, target.types.replace('dist', 'src').replace('.d.ts', '.ts'));
    entries.push({ specifier, source, declarations: absolute(folder, target.types) });
  }
  return { name, folder, entries, assets };
}

/** The packages that a release holds. The working folder must be the repository's root. */
export function publishedPackages(): Package[] {
  const folders = ['packages', 'apps'].flatMap((parent) =>
    readdirSync(parent).map((child) => absolute(parent, child)),
  );
  return folders.flatMap((folder) => {
    const file = `${folder}/package.json`;
    if (!existsSync(file)) return [];
    const manifest = JSON.parse(readFileSync(file, 'utf8')) as Manifest;
    return manifest.private ? [] : [packageIn(folder, manifest)];
  });
}
