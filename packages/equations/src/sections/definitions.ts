import { optionalEntries, type Entry } from '../document/entry.js';
import type { Compiler } from '../language/compiler.js';
import { checkName, type Declaration } from '../language/names.js';
import { quote, refusal, type Origin } from '../origin.js';
import { readSyntax } from './reading.js';

/** `f(a, b)` has argument names; `f` has none. */
function readSignature(key: string, at: Origin): { name: string; argumentNames?: string[] } {
  const match = /^([^()]*)\(([^()]*)\)$/.exec(key);
  if (!match) return { name: key };
  const list = match[2].trim();
  const argumentNames = list === '' ? [] : list.split(',').map((name) => name.trim());
  const seen = new Set<string>();
  for (const name of argumentNames) {
    checkName(name, at);
    if (seen.has(name))
      throw refusal(at, `The argument ${quote(name)} appears twice.`, 'Rename one.');
    seen.add(name);
  }
  return { name: match[1].trim(), argumentNames };
}

function readDefinition(key: string, entry: Entry, compiler: Compiler): Declaration {
  const at = entry.key;
  const { name, argumentNames } = readSignature(key, at);
  if (entry.kind === 'function') {
    // A function of (...args) has length 0.
    const arity = argumentNames?.length ?? (entry.evaluate.length || undefined);
    return { kind: 'program', name, at, evaluate: entry.evaluate, arity };
  }
  const body = readSyntax(entry, compiler);
  if (argumentNames) return { kind: 'function', name, at, body, argumentNames };
  return { kind: 'definition', name, at, body };
}

export function declareDefinitions(section: Entry | undefined, compiler: Compiler): void {
  for (const [key, entry] of optionalEntries(section, 'definitions: { "cubic(w)": w - w^3/3 }')) {
    compiler.declare(readDefinition(key, entry, compiler));
  }
}
