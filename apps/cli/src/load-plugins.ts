import { existsSync, readFileSync, statSync } from 'node:fs';
import { createRequire } from 'node:module';
import { isAbsolute, join, resolve, sep } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { NagumoError, type Plugin, type Provider } from '@nagumo/core';
import { resolve as resolveImport } from 'import-meta-resolve';
import { importModule } from './import-module.js';

/** As an `import` in a file of that folder would. */
function resolveFrom(folder: string, specifier: string): string {
  return resolveImport(specifier, pathToFileURL(resolve(folder) + sep).href);
}

/** A package with an export map can import itself by name; any other has a main file. */
function entryOfFolder(folder: string): string {
  const manifest = join(folder, 'package.json');
  const { name, exports } = existsSync(manifest)
    ? (JSON.parse(readFileSync(manifest, 'utf8')) as { name?: string; exports?: unknown })
    : {};
  if (name && exports) return resolveFrom(folder, name);
  return pathToFileURL(createRequire(import.meta.url).resolve(resolve(folder))).href;
}

function locate(specifier: string): string | undefined {
  const found = statSync(specifier, { throwIfNoEntry: false });
  if (found?.isFile()) return pathToFileURL(specifier).href;
  if (!specifier.startsWith('.') && !isAbsolute(specifier)) {
    try {
      const url = resolveFrom('.', specifier);
      if (existsSync(fileURLToPath(url))) return url;
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== 'ERR_MODULE_NOT_FOUND') throw error;
    }
  }
  return found && entryOfFolder(specifier);
}

function isProvider(value: Partial<Provider> | null): boolean {
  return (
    typeof value?.name === 'string' &&
    typeof value.summary === 'string' &&
    typeof value.provides?.name === 'string' &&
    Array.isArray(value.needs) &&
    typeof value.check === 'function' &&
    typeof value.create === 'function'
  );
}

function isPlugin(value: unknown): value is Plugin {
  const { name, providers } = (value ?? {}) as Partial<Plugin>;
  return typeof name === 'string' && Array.isArray(providers) && providers.every(isProvider);
}

async function importFromUsersFolder(specifier: string): Promise<object | undefined> {
  try {
    const url = locate(specifier);
    return url === undefined ? undefined : await importModule(url);
  } catch (error) {
    const [cause] = (error instanceof Error ? error.message : String(error)).split('\n');
    throw new NagumoError('input', `The plug-in "${specifier}" failed to load: ${cause}`);
  }
}

/** The plug-ins that a package, a file or a folder exports. This runs its code. */
export async function loadPlugins(specifier: string): Promise<Plugin[]> {
  const exported = await importFromUsersFolder(specifier);
  if (!exported) {
    const remedy = 'Install the package in this folder, or give the path of its file or folder.';
    throw new NagumoError('input', `The plug-in "${specifier}" was not found.`, { remedy });
  }
  const plugins = [...new Set(Object.values(exported).filter(isPlugin))];
  if (plugins.length > 0) return plugins;
  throw new NagumoError('input', `"${specifier}" exports no plug-in.`, {
    remedy:
      'Export a value made by definePlugin(name, providers), where each provider has ' +
      'provides, name, summary, needs, check and create.',
  });
}
