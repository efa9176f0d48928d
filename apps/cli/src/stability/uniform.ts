import { NagumoError, type Problem } from '@nagumo/core';
import { linearStability } from '@nagumo/stability';
import type { AnalysedState, ConservedSum, Eigenvalue, LinearStability } from '@nagumo/stability';
import type { LoadedProblem } from '../problem-command.js';
import type { Session } from '../session.js';
import { announce } from '../terminal/saved-files.js';
import { counted, print, printable, shortNumber, styled, warn } from '../terminal/text.js';
import { refuseIdleFlags, withStability, type StabilityFlags } from './request.js';

const heading = (text: string): string => styled('bold', printable(text), process.stdout);

/** A conjugate pair is written once. */
function describeEigenvalues(eigenvalues: readonly Eigenvalue[]): string {
  return eigenvalues
    .filter(({ im }) => im >= 0)
    .map(({ re, im }) => shortNumber(re) + (im > 0 ? ` ± ${shortNumber(im)}i` : ''))
    .join(', ');
}

function describeSum({ fields }: Problem, { weights, total }: ConservedSum): string {
  const terms = weights.flatMap((weight, field) => {
    const factor = Math.abs(weight) === 1 ? '' : `${shortNumber(Math.abs(weight))} `;
    return weight === 0 ? [] : `${weight > 0 ? '+' : '-'} ${factor}${fields[field].name}`;
  });
  const sum = terms.join(' ').replace(/^\+ /, '');
  return `The kinetics conserve ${sum}, which gives an eigenvalue 0. It is held at ${shortNumber(total)}.`;
}

function describeState({ fields }: Problem, state: AnalysedState, index: number): string[] {
  const values = fields.map(({ name }, field) => `${name} = ${shortNumber(state.values[field])}`);
  const eigenvalues = describeEigenvalues(state.eigenvalues);
  const lines = [...(eigenvalues ? [`Eigenvalues: ${eigenvalues}`] : []), ...state.summary];
  const title = heading(`State ${index + 1}: ${values.join(', ')}`);
  return ['', title, ...lines.map((line) => `  ${line}`)];
}

/** Fields go by name, and the curves are left to the table. */
function asJson({ fields }: Problem, { states, conserved }: LinearStability): object {
  const byName = (values: readonly number[]): Record<string, number> =>
    Object.fromEntries(fields.map(({ name }, field) => [name, values[field]]));
  return {
    states: states.map(({ values, dispersion, threshold, ...rest }) => ({
      values: byName(values),
      ...rest,
      dispersion: dispersion && { ...dispersion, curves: undefined },
      threshold: threshold && {
        ...threshold,
        activator: fields[threshold.activator].name,
        inhibitor: fields[threshold.inhibitor].name,
      },
    })),
    conserved: conserved.map(({ weights, total }) => ({ weights: byName(weights), total })),
  };
}

export async function analyse(
  session: Session,
  loaded: LoadedProblem,
  flags: StabilityFlags,
): Promise<void> {
  const { problem, source } = loaded;
  const solver = withStability(session);
  const posed = solver.restrictTo(linearStability, problem);
  refuseIdleFlags(
    loaded,
    posed,
    'It studies the equations themselves; --steady solves on the grid.',
  );
  const files = flags.output ? await import('./stability-files.js') : undefined;
  const save = files?.planStabilityFiles(loaded, flags);

  const built = solver.build(linearStability, posed, { byteLimit: session.byteLimit });
  built.close();
  const { states, conserved } = built.value;
  if (states.length === 0) {
    throw new NagumoError('computation', 'No uniform steady state was found.', {
      remedy: 'There may be none; otherwise give an initial state that is nearer to one.',
    });
  }
  const warnings = [...source.warnings, ...built.warnings];
  warnings.forEach(warn);
  if (!flags.json) {
    const noun = problem.axes.length > 0 ? 'uniform steady state' : 'steady state';
    const order = states.length > 1 ? ', the nearest to the initial state first' : '';
    print(
      `${heading(problem.title ?? source.name)}: ${counted(states.length, noun)} found${order}`,
      ...conserved.map((sum) => describeSum(problem, sum)),
      ...states.flatMap((state, index) => describeState(problem, state, index)),
    );
  }
  const output = save && announce(save(states));
  if (flags.json) print(JSON.stringify({ ...asJson(problem, built.value), warnings, output }));
}
