// `boundary` without a domain: conditions on the density of a population, at its fields' bounds.
import type { Field } from '@nagumo/core';
import { asMap, checkKeys, mismatch, wordOf, type Entry } from '../document/entry.js';
import type { Compiler } from '../language/compiler.js';
import type { Usage } from '../language/usage.js';
import { quote, refusal } from '../origin.js';
import { fieldNamed, readFormula } from './reading.js';

type Boundary = NonNullable<Field['boundary']>;

const ENDS = ['min', 'max'] as const;
const KINDS = ['value', 'derivative'] as const;

const usage: Usage = {
  allows: ['time', 'field'],
  rule: 'The data at a bound are a formula in the fields, time and parameters.',
};

/** `no-flux` is what a bound does anyway, and gives nothing. */
function readCondition(entry: Entry, compiler: Compiler): Boundary['min'] {
  if (wordOf(entry) === 'no-flux') return undefined;
  if (entry.kind === 'map') checkKeys(entry, KINDS);
  for (const kind of KINDS) {
    const data = entry.kind === 'map' && entry.entries.size === 1 && entry.entries.get(kind);
    if (data) return { kind, data: readFormula(data, compiler, usage) };
  }
  const choices = 'Write no-flux, { value: … } or { derivative: … }.';
  throw mismatch(entry, 'one condition on the density', choices);
}

/** A key is a field, for both of its bounds, or one side such as `u-min`. */
export function withDensityBoundary(
  fields: readonly Field[],
  section: Entry,
  compiler: Compiler,
): Field[] {
  const conditions = asMap(section, 'boundary: { u-max: { value: 0 } }').entries;
  const given = new Set<string>();
  const boundaries = new Map<string, Boundary>();
  for (const [key, entry] of conditions) {
    const onlyEnd = ENDS.find((end) => key.endsWith(`-${end}`));
    const name = fieldNamed(key.replace(/-m(in|ax)$/, ''), entry.key, compiler);
    const bounds = fields.find((field) => field.name === name)?.bounds;
    const condition = readCondition(entry, compiler);
    for (const end of onlyEnd ? [onlyEnd] : ENDS) {
      const side = `${name}-${end}`;
      if (!Number.isFinite(bounds?.[ENDS.indexOf(end)])) {
        const remedy = 'Give one under "bounds", or name only the side that has one.';
        throw refusal(entry.key, `There is no bound at ${quote(side)}.`, remedy);
      }
      if (given.has(side)) {
        throw refusal(entry.key, `${quote(side)} has two conditions.`, 'Keep one of them.');
      }
      given.add(side);
      if (condition) boundaries.set(name, { ...boundaries.get(name), [end]: condition });
    }
  }
  return fields.map((field) => {
    const boundary = boundaries.get(field.name);
    return boundary ? { ...field, boundary } : field;
  });
}
