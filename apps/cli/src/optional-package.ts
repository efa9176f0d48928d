import { createRequire } from 'node:module';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { importModule } from './import-module.js';

/** A package that is not bundled, installed beside the command or else for the working folder. */
export function importOptional(name: string): Promise<object> {
  const paths = [fileURLToPath(new URL('.', import.meta.url)), process.cwd()];
  const file = createRequire(import.meta.url).resolve(name, { paths });
  return importModule(pathToFileURL(file).href);
}
