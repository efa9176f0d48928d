import type { ProblemOutput } from '@nagumo/core';
import { optionalEntries, type Entry } from '../document/entry.js';
import type { Compiler } from '../language/compiler.js';
import type { Usage } from '../language/usage.js';
import { quote, refusal, type Origin } from '../origin.js';
import { readFormula } from './reading.js';

const outputUsage: Usage = {
  allows: ['axis', 'time', 'field'],
  rule: 'An output looks at one point only, and draws no random numbers.',
};

/** No formula can use the name, so it need only differ from the other columns of a result. */
function checkLabel(name: string, at: Origin, compiler: Compiler): void {
  const kind = compiler.names.getExact(name)?.kind;
  const isTaken = kind === 'field' || kind === 'axis' || kind === 'time';
  if (!isTaken && name !== '' && !(name in Object.prototype)) return;
  const reason = `An output cannot be called ${quote(name)}.`;
  throw refusal(at, reason, 'Choose a name that no field or axis has, and not t.');
}

export function readOutputs(section: Entry | undefined, compiler: Compiler): ProblemOutput[] {
  return [...optionalEntries(section, 'outputs: { energy: (x^2 + v^2)/2 }')].map(
    ([name, entry]) => {
      checkLabel(name, entry.key, compiler);
      return { name, formula: readFormula(entry, compiler, outputUsage) };
    },
  );
}
