import { Option, type Command } from 'commander';
import { addOutputFlags } from '../output-flags.js';
import { takeProblem } from '../problem-command.js';
import type { Session } from '../session.js';
import type { StabilityFlags } from '../stability/request.js';

export function addStabilityCommand(program: Command, session: Session): void {
  const steadyOption = (flags: string, summary: string): Option =>
    new Option(flags, summary).implies({ steady: true });
  const command = program
    .command('stability')
    .description('find the uniform steady states, and the patterns that grow from them')
    .option('--steady', 'solve for a steady state on the grid instead')
    .addOption(
      steadyOption('--method <name>', 'for --steady: newton, pseudo-time, linear or fixed-point'),
    )
    .addOption(
      steadyOption(
        '--jacobian-solver <name>',
        'for --steady: sparse, dense, krylov or plain-krylov',
      ),
    );
  addOutputFlags(command);
  takeProblem<StabilityFlags>(command, session, async (loaded, flags) => {
    const { analyse } = flags.steady
      ? await import('../stability/steady.js')
      : await import('../stability/uniform.js');
    await analyse(session, loaded, flags);
  });
}
