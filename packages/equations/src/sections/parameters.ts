import { optionalEntries, type Entry } from '../document/entry.js';
import type { Compiler } from '../language/compiler.js';
import { readSyntax } from './reading.js';

export function declareParameters(section: Entry | undefined, compiler: Compiler): void {
  for (const [name, entry] of optionalEntries(section, 'parameters: { a: 0.7 }')) {
    compiler.declare({ kind: 'parameter', name, at: entry.key, body: readSyntax(entry, compiler) });
  }
}

export function parameterValues(compiler: Compiler): Record<string, number> {
  const names = compiler.namesOf('parameter');
  return Object.fromEntries(names.map((name) => [name, compiler.parameter(name)]));
}
