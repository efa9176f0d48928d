import type { Reason } from '@nagumo/core';
import { describeSplit } from '@nagumo/numerics';
import type { Command } from 'commander';
import { takeProblem, type CommonOptions, type LoadedProblem } from '../problem-command.js';
import type { Session } from '../session.js';
import {
  describePlan,
  describeProblem,
  print,
  printable,
  styled,
  table,
  warn,
} from '../terminal/text.js';

const ROLES = ['space', 'integrator', 'backend'];

function reasonTable(reasons: readonly Reason[]): string[] {
  const rank = ({ role }: Reason): number => ROLES.indexOf(role) + 1 || ROLES.length + 1;
  const sorted = reasons.toSorted((a, b) => rank(a) - rank(b));
  return table(sorted.map(({ role, name, reason }) => [role, name, reason]));
}

function explain(
  { solver, byteLimit }: Session,
  { problem, source }: LoadedProblem,
  { json }: CommonOptions,
): void {
  const explanation = solver.explain(problem, { byteLimit });
  const split = describeSplit(problem);
  const warnings = [...source.warnings, ...explanation.warnings];
  if (json) {
    print(JSON.stringify({ ...explanation, split, warnings }));
  } else {
    const heading = (text: string): string => styled('bold', text, process.stdout);
    const parts = split.flatMap(({ field, linear, rest }) => [
      [field, 'linear', linear],
      ['', 'rest', rest],
    ]);
    print(`${heading(printable(problem.title ?? source.name))}: ${describeProblem(problem)}`);
    print('', heading('Split of the equations'), ...table(parts));
    print('', heading('Plan'), `  ${describePlan(explanation.plan)}`);
    print('', heading('Chosen'), ...reasonTable(explanation.chosen));
    print('', heading('Not chosen'), ...reasonTable(explanation.declined));
  }
  warnings.forEach(warn);
}

export function addExplainCommand(program: Command, session: Session): void {
  const command = program
    .command('explain')
    .description('show which methods a run would use, and why the others lost');
  takeProblem(command, session, (loaded, options) => explain(session, loaded, options));
}
