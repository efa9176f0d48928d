import compile from 'watr/compile';
import { MAXIMUM_PAGES, type Arena } from './arena.js';

const CACHED_MODULES = 256;

/** By text, from the least to the most recently used. A module keeps its optimised machine code. */
const modules = new Map<string, WebAssembly.Module>();

function assemble(fields: string): WebAssembly.Module {
  const memory = `(import "arena" "memory" (memory 1 ${MAXIMUM_PAGES} shared))`;
  const module =
    modules.get(fields) ??
    new WebAssembly.Module(compile(`(module ${memory} ${fields})`) as BufferSource);
  modules.delete(fields);
  modules.set(fields, module);
  for (const oldest of modules.keys()) {
    if (modules.size <= CACHED_MODULES) break;
    modules.delete(oldest);
  }
  return module;
}

/**
 * The exports of a module that works on the arena's memory. `fields` is the WebAssembly text
 * inside `(module …)`, without the import of the memory. It may import the functions in `host` as
 * `(import "host" "name" …)`. Text that holds no addresses is compiled once for all runs.
 */
export function instantiate<Exports>(
  arena: Arena,
  fields: string,
  host: WebAssembly.ModuleImports = {},
): Exports {
  const imports = { arena: { memory: arena.memory }, host };
  return new WebAssembly.Instance(assemble(fields), imports).exports as Exports;
}
