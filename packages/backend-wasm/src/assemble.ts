import compile from 'watr/compile';
import { MAXIMUM_PAGES, type Arena } from './arena.js';
import type { Entry } from './threads/board.js';
import { commonIndexOf } from './threads/common-functions.js';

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

/** An exported function of integers, with what another thread needs to make its own. */
export interface Procedure {
  readonly entry: Entry;
  readonly module: WebAssembly.Module;
  readonly name: string;
  /** Its imports, by their index among the common functions. Undefined if it has others. */
  readonly imports: readonly number[] | undefined;
}

/**
 * The export `name` of a module that works on the arena's memory. `fields` is the WebAssembly text
 * inside `(module …)`, without the import of the memory. It may import `callees` by their index, as
 * `(import "host" "0" …)`. Text that holds no addresses is compiled once for all runs.
 */
export function instantiate(
  arena: Arena,
  fields: string,
  name: string,
  callees: readonly ((...args: number[]) => number)[] = [],
): Procedure {
  const module = assemble(fields);
  const host = Object.fromEntries(callees.entries());
  const { exports } = new WebAssembly.Instance(module, { arena: { memory: arena.memory }, host });
  const indices = callees.map(commonIndexOf);
  const imports = indices.includes(-1) ? undefined : indices;
  return { entry: exports[name] as Entry, module, name, imports };
}
