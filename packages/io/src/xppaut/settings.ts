// Changes from outside, in XPPAUT's way: names in any case.
import { NagumoError } from '@nagumo/core';
import type { Formulas } from './formulas.js';
import { spellingOf, type Declared, type Names } from './names.js';
import type { Declaration } from './statements.js';

export type Changes = Readonly<Record<string, string | number>>;

/** A parameter's value after the changes, where the translation itself needs it. */
export function changedValue(parameter: Declared<'parameter'>, set: Changes, names: Names): number {
  const change = Object.entries(set).findLast(
    ([key]) => names.find(key.replace(/^parameters\./, '')) === parameter,
  );
  const value = change ? Number(change[1]) : parameter.value;
  if (Number.isFinite(value)) return value;
  const reason = `"${parameter.name.text}" fixes a sum or a shift, so it must be set to a plain number.`;
  throw new NagumoError('input', reason);
}

/** In the translation's spelling. `carried` are the parameters that it holds as fields. */
export function translateChanges(
  set: Changes,
  names: Names,
  { structural }: Formulas,
  carried: ReadonlySet<Declaration>,
): Record<string, string> {
  function respell(word: string): string {
    const declared = names.find(word);
    return declared ? spellingOf(declared.name) : word.toLowerCase();
  }
  const changes = new Map<string, string>();
  for (const [key, value] of Object.entries(set)) {
    const declared = names.find(key.replace(/^parameters\./, ''));
    if (declared && structural.has(declared)) continue;
    const inner = /^(initial|equations|definitions|noise)\.([^.]+)$/.exec(key);
    let path = inner ? `${inner[1]}.${respell(inner[2])}` : key;
    if (declared?.kind === 'parameter' && !carried.has(declared)) path = spellingOf(declared.name);
    else if (declared && (declared.kind === 'variable' || carried.has(declared)))
      path = `initial.${spellingOf(declared.name)}`;
    const isFormula = declared !== undefined || inner !== null;
    changes.set(path, isFormula ? String(value).replace(/\b[a-z_]\w*/gi, respell) : String(value));
  }
  return Object.fromEntries(changes);
}
