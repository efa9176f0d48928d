import type { Problem, Provider } from '@nagumo/core';
import { parseProblem } from '@nagumo/equations';
import type { Provenance } from '@nagumo/io';
import { population } from '@nagumo/numerics';
import { InvalidArgumentError, type Command } from 'commander';
import { readProblemSource, type ProblemSource } from './problem-source.js';
import type { Session } from './session.js';
import { addSolverFlags } from './solver-flags.js';

export interface LoadedProblem {
  readonly problem: Problem;
  readonly source: ProblemSource;
  /** If the source is in another format: the problem file that the overrides apply to. */
  readonly translation?: string;
  readonly overrides: Provenance['overrides'];
}

export interface CommonOptions {
  readonly json?: boolean;
}

type Assignments = Readonly<Record<string, string>>;

export function addAssignment(text: string, earlier: Assignments = {}): Assignments {
  const match = /^\s*([^=\s]+)\s*=(.*\S.*)$/s.exec(text);
  if (!match) throw new InvalidArgumentError('Write name=value, as in --set k=0.06.');
  if (/^[^,()[\]{}]*,\s*[\w.]+=/.test(match[2])) {
    throw new InvalidArgumentError('Give one name at a time, and repeat the flag for the next.');
  }
  return { ...earlier, [match[1]]: match[2].trim() };
}

/** The session has already loaded the plug-ins; the flag is declared for the parser and the help. */
export function addCommonOptions(command: Command): Command {
  return command
    .option('--plugin <package>', 'add the methods of a package, file or folder (repeatable)')
    .option('--json', 'print the result as JSON, and nothing else on stdout');
}

export async function loadWith(
  file: string,
  source: ProblemSource,
  overrides: LoadedProblem['overrides'],
): Promise<LoadedProblem> {
  const options = { file, files: source.files, ...overrides };
  const ode = source.isOde
    ? (await import('@nagumo/io')).parseOde(source.text, options)
    : undefined;
  const problem = ode?.problem ?? parseProblem(source.text, options);
  const warnings = [
    ...source.warnings,
    ...(ode?.warnings ?? []),
    ...(source.files?.warnings ?? []),
  ];
  return {
    problem,
    source: { ...source, warnings },
    translation: ode?.text,
    overrides: { ...overrides, set: ode?.set ?? overrides.set },
  };
}

/** The same problem with one more parameter set, and all that is derived from it. */
export function withSetting(
  { source, translation, overrides }: LoadedProblem,
  name: string,
  value: number,
): Problem {
  const set = { ...overrides.set, [name]: String(value) };
  return parseProblem(translation ?? source.text, { files: source.files, ...overrides, set });
}

/** Completes a command that takes a problem, with the flags that change it and the action. */
export function takeProblem<Options extends CommonOptions>(
  command: Command,
  session: Session,
  action: (loaded: LoadedProblem, options: Options) => void | Promise<void>,
  hasFlags = ({ provides }: Provider): boolean => provides.name !== population.name,
): void {
  command
    .argument('<problem>', 'a problem file, an XPPAUT .ode file, or the name of a built-in model')
    .option(
      '--set <name=value>',
      'change a parameter, or a key such as time.end or grid (repeatable)',
      addAssignment,
    );
  const solverFlags = addSolverFlags(
    addCommonOptions(command),
    session.solver.providers.filter(hasFlags),
  );

  command.action(async (file: string, options: Options & { set?: Assignments }) => {
    const source = await readProblemSource(file, options.set !== undefined);
    session.sources.set(file, source.text);
    const overrides = { set: options.set ?? {}, solver: solverFlags() };
    await action(await loadWith(file, source, overrides), options);
  });
}
