import { InvalidArgumentError, type Command } from 'commander';
import { takeProblem, type CommonOptions } from '../problem-command.js';
import type { Session } from '../session.js';

export interface CheckFlags extends CommonOptions {
  readonly target?: number;
}

function positive(text: string): number {
  const value = Number(text);
  if (value > 0 && value < Infinity) return value;
  throw new InvalidArgumentError('Give a positive number, such as 1e-4.');
}

export function addCheckCommand(program: Command, session: Session): void {
  const command = program
    .command('check')
    .description('estimate the error of the final state, in space and in time')
    .option(
      '--target <error>',
      'advise a grid and a step for this error (default: the tolerance)',
      positive,
    );
  takeProblem<CheckFlags>(command, session, async (loaded, flags) => {
    const { check } = await import('../check.js');
    await check(session, loaded, flags);
  });
}
