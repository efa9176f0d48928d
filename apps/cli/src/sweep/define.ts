// From the command line to a sweep that is known to be able to start.
import { NagumoError, suggestName } from '@nagumo/core';
import { digestsOf, parseAxis, seedAxis, tryCases } from '@nagumo/sweep';
import { checkAxes } from '@nagumo/sweep/internal';
import type { SweepAxis, SweepDefinition, SweepRequest } from '@nagumo/sweep';
import { version } from '../../package.json';
import type { LoadedProblem } from '../problem-command.js';
import { quantityNames } from '../quantities.js';
import { titleOf } from '../result-files.js';
import type { Session } from '../session.js';
import { loadCase, XPPAUT } from './case-problem.js';
import type { SweepArguments } from './flags.js';
import { productsFor } from './gather.js';

function axesOf({ problem }: LoadedProblem, { vary = [], seeds }: SweepArguments): SweepAxis[] {
  if (vary.length === 0 && seeds === undefined) {
    throw new NagumoError('input', 'Nothing is varied.', {
      remedy: 'Add --vary name=values, as in --vary k=0.05..0.065:6, or --seeds.',
    });
  }
  if (seeds !== undefined && Object.hasOwn(problem.parameters, 'seed')) {
    throw new NagumoError('input', 'The parameter "seed" hides the seed of the random numbers.', {
      remedy: 'Rename it.',
    });
  }
  return [...vary.map(parseAxis), ...(seeds === undefined ? [] : [seedAxis(seeds)])];
}

function checkShown(quantities: readonly string[], { show = [] }: SweepArguments): void {
  const unknown = show.find((name) => !quantities.includes(name));
  if (unknown === undefined) return;
  throw new NagumoError('input', `There is no field or output "${unknown}" to show.`, {
    remedy: suggestName(unknown, quantities),
  });
}

/** `threads` is the most that a case asks for. */
export async function defineSweep(
  { solver }: Session,
  loaded: LoadedProblem,
  flags: SweepArguments,
): Promise<{ request: SweepRequest; threads: number }> {
  const draft: SweepDefinition = {
    problem: loaded.source.text,
    language: loaded.source.isOde ? XPPAUT : undefined,
    set: flags.set,
    solver: loaded.overrides.solver,
    axes: axesOf(loaded, flags),
    plugins: flags.plugins,
    keepsRuns: flags.keepRuns,
  };
  checkAxes(draft);

  const inputs: Record<string, string> = {};
  const found = new Set<string>();
  const threadCounts = [
    1,
    ...(draft.axes.find(({ name }) => name === 'solver.threads')?.values ?? []),
  ];
  await tryCases(draft.axes, async (settings) => {
    const { problem, source } = await loadCase(draft, flags.file, { ...draft.set, ...settings });
    // With no limit on memory, since the cases may be meant for a larger machine.
    solver.explain(problem);
    Object.assign(inputs, digestsOf(source.files?.inputs ?? new Map()));
    for (const name of quantityNames(problem)) found.add(name);
    threadCounts.push(Number(problem.solver.threads ?? 1));
  });
  const quantities = [...found];
  checkShown(quantities, flags);

  const request = {
    title: titleOf(loaded),
    software: `nagumo ${version}`,
    definition: { ...draft, inputs },
    quantities,
    products: productsFor(quantities),
    overwrite: flags.overwrite,
  };
  return { request, threads: Math.max(...threadCounts.map(Number).filter(Number.isInteger)) };
}
