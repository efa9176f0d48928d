import { Command } from 'commander';
import { version } from '../package.json';
import { addCheckCommand } from './commands/check.js';
import { addExplainCommand } from './commands/explain.js';
import { addIdentifyCommand } from './commands/identify.js';
import { addListCommand } from './commands/list.js';
import { addPopulationCommand } from './commands/population.js';
import { addSweepCommand } from './commands/sweep.js';
import { addPrcCommand } from './commands/prc.js';
import { addRunCommand } from './commands/run.js';
import { addStabilityCommand } from './commands/stability.js';
import { addPlayCommand } from './commands/play.js';
import { addTranslateCommand } from './commands/translate.js';
import type { Session } from './session.js';
import { hintFor } from './usage-hints.js';

const EXAMPLES = `
Examples:
  nagumo run gray-scott                  simulate a built-in model, and draw it
  nagumo run gray-scott --set F=0.03     change a parameter
  nagumo list gray-scott > mine.yaml     start a problem file of your own
  nagumo run mine.yaml`;

export function createProgram(session: Session, userArguments: readonly string[] = []): Command {
  const program = new Command('nagumo')
    .description('Simulates reaction-diffusion systems from equations written as text.')
    .version(version)
    .addHelpText('after', EXAMPLES)
    .showHelpAfterError('Add --help to see what can be given.')
    .configureOutput({
      outputError(message, write) {
        const hint = hintFor(message, userArguments);
        write(hint ? `${message}${hint}\n` : message);
      },
    })
    .exitOverride();
  for (const add of [
    addRunCommand,
    addExplainCommand,
    addCheckCommand,
    addStabilityCommand,
    addPrcCommand,
    addIdentifyCommand,
    addPopulationCommand,
    addSweepCommand,
    addPlayCommand,
    addTranslateCommand,
    addListCommand,
  ])
    add(program, session);
  return program;
}
