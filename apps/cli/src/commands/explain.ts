import { describeSplit } from '@nagumo/numerics/internal';
import type { Command } from 'commander';
import { takeProblem, type CommonOptions, type LoadedProblem } from '../problem-command.js';
import type { Session } from '../session.js';
import { heading, printReasons } from '../terminal/reasons.js';
import { describePlan, describeProblem, print, printable, table, warn } from '../terminal/text.js';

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
    const parts = split.flatMap(({ field, linear, rest }) => [
      [field, 'linear', linear],
      ['', 'rest', rest],
    ]);
    print(`${heading(printable(problem.title ?? source.name))}: ${describeProblem(problem)}`);
    print('', heading('Split of the equations'), ...table(parts));
    printReasons(describePlan(explanation.plan), explanation);
  }
  warnings.forEach(warn);
}

export function addExplainCommand(program: Command, session: Session): void {
  const command = program
    .command('explain')
    .description('show which methods a run would use, and why the others lost');
  takeProblem(command, session, (loaded, options) => explain(session, loaded, options));
}
