import type { Expression, Operation, ProblemEvent } from '@nagumo/core';
import { asMap, checkKeys, optionalEntries, required, type Entry } from '../document/entry.js';
import type { Compiler } from '../language/compiler.js';
import type { Usage } from '../language/usage.js';
import { refusal } from '../origin.js';
import { contains } from '../tree/walk.js';
import { byField, readFormula } from './reading.js';

const example = 'spike: { when: v > 30, set: { v: -65 } }';

const eventUsage: Usage = {
  allows: ['axis', 'time', 'field'],
  rule: 'An event looks at one point only, and draws no random numbers.',
};

const CONDITIONS: readonly Operation[] = ['less', 'lessOrEqual', 'and', 'or', 'not'];

function readCondition(entry: Entry, compiler: Compiler): Expression {
  const when = readFormula(entry, compiler, eventUsage);
  const isEquality = (node: Expression): boolean =>
    node.kind === 'apply' && node.operation === 'equal';
  const isCondition = when.kind === 'apply' && CONDITIONS.includes(when.operation);
  const canTurnTrue = contains(when, (node) => node.kind === 'symbol');
  if (isCondition && canTurnTrue && !isEquality(when)) return when;
  throw refusal(
    entry.at,
    `${entry.at.path} must be an inequality that can turn true.`,
    'Write, for example, v > 30.',
  );
}

export function readEvents(section: Entry | undefined, compiler: Compiler): ProblemEvent[] {
  return [...optionalEntries(section, `events: { ${example} }`)].map(([name, entry]) => {
    const event = asMap(entry, example);
    checkKeys(event, ['when', 'set']);
    const when = readCondition(required(event, 'when', 'when: v > 30'), compiler);
    const resets = byField(optionalEntries(event.entries.get('set'), 'set: { v: -65 }'), compiler);
    const set = [...resets].map(
      ([field, value]) => [field, readFormula(value, compiler, eventUsage)] as const,
    );
    return { name, when, set: Object.fromEntries(set) };
  });
}
