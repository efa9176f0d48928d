// This module is loaded only by `check`.
import { estimateError, type ErrorEstimate } from '@nagumo/accuracy';
import type { CheckFlags } from './commands/check.js';
import type { LoadedProblem } from './problem-command.js';
import type { Session } from './session.js';
import { abortOnSignals } from './terminal/follow.js';
import { describePlan, describeProblem, print, printable, styled } from './terminal/text.js';
import { table, tell, warn } from './terminal/text.js';

function describeEstimate(
  { error, order, reasons, advice }: ErrorEstimate,
  hasGrid: boolean,
): string[] {
  const sources = hasGrid ? (['space', 'time'] as const) : (['time'] as const);
  const shown = (value: number | null): string => value?.toExponential(1) ?? 'unknown';
  const rows = sources.map((source) => {
    const observed = order[source] === undefined ? '' : `order ${order[source].toFixed(1)}`;
    return [source, shown(error[source]), printable(reasons[source] ?? observed)];
  });
  const { target, grid, ...steps } = advice;
  const flags = [
    ...(grid ? [`--set "grid=[${grid.join(', ')}]"`] : []),
    ...Object.entries(steps).map(([key, value]) => `--${key} ${value}`),
  ];
  const isWhole = flags.length === sources.length;
  const lead = isWhole ? `For an error of ${target}` : `Towards an error of ${target}, in part`;
  return [
    'The largest error at the end',
    ...table([...rows, ['total', shown(error.total), '']]),
    ...(flags.length > 0 ? [`${lead}: ${flags.join(' ')}`] : []),
  ];
}

export async function check(
  { solver, byteLimit }: Session,
  { problem, source }: LoadedProblem,
  { target, json }: CheckFlags,
): Promise<void> {
  const { plan } = solver.explain(problem, { byteLimit });
  const title = styled('bold', printable(problem.title ?? source.name));
  tell(`${title}: ${describeProblem(problem)}`, `  ${describePlan(plan)}`);
  let announced = 0;
  const estimate = await estimateError(solver, problem, {
    target,
    byteLimit,
    signal: abortOnSignals(),
    onProgress(_, trial) {
      if (trial > announced) tell(`  refined run ${(announced = trial)}`);
    },
  });
  const warnings = [...source.warnings, ...estimate.warnings];
  warnings.forEach(warn);
  if (json) print(JSON.stringify({ ...estimate, warnings }));
  else print(...describeEstimate(estimate, problem.axes.length > 0));
}
