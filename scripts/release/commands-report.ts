import { createProgram } from '../../apps/cli/src/program.js';
import { createSession } from '../../apps/cli/src/session.js';

type Command = ReturnType<typeof createProgram>;
type Option = Command['options'][number];

const isSolverFlag = (option: Option): boolean =>
  option.helpGroupHeading?.startsWith('Solver options') ?? false;

function lineOf(option: Option): string {
  const notes = [
    option.mandatory && 'required',
    option.argChoices?.join(' | '),
    option.defaultValue !== undefined && `default ${JSON.stringify(option.defaultValue)}`,
    option.hidden && 'hidden',
  ].filter(Boolean);
  return notes.length > 0 ? `${option.flags}  (${notes.join(', ')})` : option.flags;
}

const section = (title: string, lines: readonly string[]): string =>
  [`## ${title}`, '', '```', ...lines, '```'].join('\n');

const solverFlagsOf = (command: Command): string[] =>
  command.options.filter(isSolverFlag).map(lineOf).sort();

/** A command's own flags, and how its solver flags differ from the usual ones. */
function flagsOf(command: Command, usual: readonly string[]): string[] {
  const own = command.options.filter((option) => !isSolverFlag(option)).map(lineOf);
  const solverFlags = solverFlagsOf(command);
  if (solverFlags.length === 0) return own.sort();
  return [
    ...own.sort(),
    'the solver flags',
    ...solverFlags.filter((flag) => !usual.includes(flag)).map((flag) => `  with ${flag}`),
    ...usual.filter((flag) => !solverFlags.includes(flag)).map((flag) => `  without ${flag}`),
  ];
}

/** The commands that the help lists, with their arguments and flags. */
export async function commandsReport(): Promise<string> {
  const program = createProgram(await createSession([], new Map()));
  const listed = program.createHelp().visibleCommands(program);
  const commands = program.commands.filter((command) => listed.includes(command));
  const usual = commands.filter((command) => command.name() === 'run').flatMap(solverFlagsOf);
  const sections = [
    section('nagumo', flagsOf(program, usual)),
    ...commands.map((c) => section(`nagumo ${c.name()} ${c.usage()}`, flagsOf(c, usual))),
    section('The solver flags', usual),
  ];
  return ['# Commands', ...sections].join('\n\n') + '\n';
}
