import type { Expression, ProblemOutput } from '@nagumo/core';
import { optionalEntries, type Entry } from '../document/entry.js';
import type { Compiler } from '../language/compiler.js';
import type { Usage } from '../language/usage.js';
import { quote, refusal, type Origin } from '../origin.js';
import { contains, symbolsOf } from '../tree/walk.js';
import { readFormula } from './reading.js';

const inOneCell: Usage = {
  allows: ['axis', 'time', 'field'],
  rule: 'Without a domain, an output looks at one cell only. It draws no random numbers.',
};

const inSpace: Usage = {
  allows: [...inOneCell.allows, 'nonlocal'],
  rule: 'An output draws no random numbers.',
};

/** No formula can use the name, so it need only differ from the other columns of a result. */
function checkLabel(name: string, at: Origin, compiler: Compiler): void {
  const kind = compiler.names.getExact(name)?.kind;
  const isTaken = kind === 'field' || kind === 'axis' || kind === 'time';
  if (!isTaken && name !== '' && !(name in Object.prototype)) return;
  const reason = `An output cannot be called ${quote(name)}.`;
  throw refusal(at, reason, 'Choose a name that no field or axis has, and not t.');
}

/** If only formulas in position are differentiated, the rules of calculus do it, and no grid. */
function readInSpace(entry: Entry, compiler: Compiler): Expression {
  const formula = readFormula(entry, compiler, inSpace);
  const isField = (name: string): boolean => compiler.names.getExact(name)?.kind === 'field';
  const needsGrid = (node: Expression): boolean =>
    node.kind === 'operator' || (node.kind === 'derivative' && [...symbolsOf(node)].some(isField));
  return contains(formula, needsGrid) ? formula : readFormula(entry, compiler, inOneCell);
}

export function readOutputs(
  section: Entry | undefined,
  compiler: Compiler,
  hasDomain: boolean,
): ProblemOutput[] {
  return [...optionalEntries(section, 'outputs: { energy: (x^2 + v^2)/2 }')].map(
    ([name, entry]) => {
      checkLabel(name, entry.key, compiler);
      const formula = hasDomain
        ? readInSpace(entry, compiler)
        : readFormula(entry, compiler, inOneCell);
      return { name, formula };
    },
  );
}
