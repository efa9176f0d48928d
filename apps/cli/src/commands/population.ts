import { backend, NagumoError } from '@nagumo/core';
import { population } from '@nagumo/numerics';
import { InvalidArgumentError, Option, type Command } from 'commander';
import { addOutputFlags } from '../output-flags.js';
import type { PopulationFlags } from '../population/flags.js';
import { takeProblem } from '../problem-command.js';
import type { Session } from '../session.js';

const EXAMPLES = `
Examples:
  nagumo population van-der-pol-population --estimate-error
  nagumo population hodgkin-huxley-population --method monte-carlo --paths 20000 --plane V,n
  nagumo population izhikevich --set "noise.v=2" --paths 2000`;

function plane(text: string): string[] {
  const names = text.split(',').map((name) => name.trim());
  if (names.length === 2) return names;
  throw new InvalidArgumentError('Name two fields, as in --plane V,n.');
}

export function addPopulationCommand(program: Command, session: Session): void {
  const methods = session.solver.providers.filter(
    ({ provides }) => provides.name === population.name,
  );
  const names = methods.map(({ name }) => name).join(', ');
  const command = program
    .command('population')
    .description('follow the distribution of many noisy cells')
    .addOption(
      new Option('--method <name>', `${names}; by default the cheapest that fits`).conflicts(
        'population',
      ),
    )
    .option(
      '--plane <a,b>',
      'the two fields whose joint density is drawn (default: the first two)',
      plane,
    )
    .option('--estimate-error', 'take the errors from a finer run, which goes along')
    .addOption(
      new Option('--explain', 'show the method and why the others lost, without running').conflicts(
        ['out', 'overwrite', 'plane'],
      ),
    )
    .addHelpText('after', EXAMPLES);
  addOutputFlags(command);
  takeProblem<PopulationFlags>(
    command,
    session,
    async (loaded, flags) => {
      const { simulatePopulation } = await import('../population/simulate.js');
      await simulatePopulation(session, loaded, flags);
    },
    ({ provides }) => provides.name === population.name || provides.name === backend.name,
  );
  command.addOption(new Option('--resume').hideHelp()).on('option:resume', () => {
    throw new NagumoError('input', 'A population has no checkpoints, so it cannot resume.', {
      remedy: 'Run it again with --overwrite: the same seed gives the same result.',
    });
  });
  // `--method` says the same.
  command.options.find(({ long }) => long === '--population')?.hideHelp();
}
