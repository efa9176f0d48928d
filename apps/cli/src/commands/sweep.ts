import { InvalidArgumentError, Option, type Command } from 'commander';
import { folderName } from '../output-flags.js';
import { takeProblem } from '../problem-command.js';
import type { Session } from '../session.js';
import type { SweepFlags } from '../sweep/flags.js';

const EXAMPLES = `
Values:
  1,2,5              a list, which may also hold words, formulas and ranges
  1..5               whole numbers
  0..1:11            11 evenly spaced values, with both ends
  1e-3..1:4:log      4 values in equal ratios

Examples:
  nagumo sweep gray-scott --vary k=0.05..0.065:6 --vary F=0.02..0.06:5
  nagumo sweep mine.yaml --vary grid=64,128 --seeds 100 --slurm --sbatch=--time=30`;

const collect = (text: string, earlier: readonly string[] = []): string[] => [...earlier, text];

function count(text: string): number {
  if (/^\d{1,9}$/.test(text) && Number(text) >= 1) return Number(text);
  throw new InvalidArgumentError('Give a whole number from 1.');
}

function addFlags(command: Command): Command {
  return command
    .option(
      '--vary <name=values>',
      'the values of anything that --set reaches (repeatable)',
      collect,
    )
    .option('--seeds <number>', 'run each combination with the seeds from 1 to this', count)
    .option('--workers <number>', 'cases at once (default: one for each processor)', count)
    .option('--out <folder>', 'where the sweep goes (default: results/<name>-sweep)', folderName)
    .option('--overwrite', 'replace the sweep that the folder holds')
    .option('--retry', 'run the cases that failed again')
    .option('--keep-runs', 'save all frames and pictures of each case too')
    .option('--show <name>', 'a field or output to draw a sheet of (repeatable)', collect)
    .option('--own-scales', 'scale each tile to its own values')
    .addOption(
      new Option(
        '--gather',
        'run nothing: make the table and sheets from the cases so far',
      ).conflicts(['slurm', 'shard', 'overwrite', 'retry', 'workers']),
    )
    .optionsGroup('On a cluster:')
    .addOption(
      new Option('--shard <i/n>', 'run only part i of n, counted from 1').conflicts([
        'slurm',
        'overwrite',
      ]),
    )
    .option('--slurm', 'submit the missing cases as a job array, and wait for it')
    .option(
      '--sbatch <option>',
      'one option for sbatch, as in --sbatch=--time=30 (repeatable)',
      collect,
    )
    .option('--tasks <number>', 'the most tasks in the array (default: 1000)', count)
    .option('--tasks-at-once <number>', 'the most tasks that run at one time', count)
    .option('--no-wait', 'submit and leave; the last task gathers')
    .optionsGroup('Options:');
}

/** What a sweep starts in other processes. Each is given one argument of JSON. */
function addInnerCommands(program: Command, session: Session): void {
  const inner = (name: string): Command =>
    program.command(`${name} <instructions>`, { hidden: true }).option('--plugin <package>');
  inner('sweep-worker').action(async (instructions: string) => {
    const { work } = await import('../sweep/worker.js');
    work(session, instructions);
  });
  inner('sweep-task').action(async (instructions: string) => {
    const { runTask } = await import('../sweep/slurm.js');
    await runTask(instructions);
  });
}

export function addSweepCommand(program: Command, session: Session): void {
  const command = program
    .command('sweep')
    .description('run a problem for many values, on all processors or on a cluster')
    .addHelpText('after', EXAMPLES);
  const plugins: string[] = [];
  addFlags(command).on('option:plugin', (specifier: string) => plugins.push(specifier));
  takeProblem<SweepFlags>(command, session, async (loaded, flags) => {
    const { sweep } = await import('../sweep/sweep.js');
    await sweep(session, loaded, { ...flags, file: command.args[0], plugins });
  });
  addInnerCommands(program, session);
}
