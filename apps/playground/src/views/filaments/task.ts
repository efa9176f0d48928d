import {
  NagumoError,
  rounded,
  type CurveMoment,
  type FindingTable,
  type Problem,
} from '@nagumo/core';
import { rangeAround } from '../../draw/range.js';
import type { TaskContext } from '../view.js';

export interface FilamentUpdate {
  readonly fraction: number;
  readonly warnings: readonly string[];
  /** The levels that were chosen, if the problem gives none. */
  readonly levels?: Readonly<Record<string, number>>;
  /** These two hold only what is new. */
  readonly moments: readonly CurveMoment[];
  readonly measures: Pick<FindingTable, 'columns' | 'rows'>;
}

const TRACERS = ['filaments', 'hummingbird'];

/** The middle of the range that each of the first two fields has in the first frame. */
async function middleLevels(
  problem: Problem,
  { solver, byteLimit }: TaskContext<FilamentUpdate>,
): Promise<Record<string, number>> {
  for await (const { fields } of solver.run(problem, { byteLimit })) {
    const levels = problem.fields.slice(0, 2).map(({ name }) => {
      const [low, high] = rangeAround([fields[name]], 0);
      // To the third digit of the range, so that the level can be read and typed.
      const step = 10 ** (Math.floor(Math.log10(high - low)) - 2);
      return [name, rounded(step * Math.round((low + high) / 2 / step), 14)] as const;
    });
    return Object.fromEntries(levels);
  }
  throw new NagumoError('input', 'The problem has no frames.');
}

export async function traceFilaments(
  problem: Problem,
  context: TaskContext<FilamentUpdate>,
): Promise<void> {
  const own = TRACERS.find((name) => problem.observers?.[name]);
  const levels = own ? undefined : await middleLevels(problem, context);
  const observers = { ...problem.observers, ...(levels && { filaments: { where: levels } }) };
  const sent = { moments: 0, rows: 0 };
  let fraction = 0;

  function send(): void {
    const tracer = run.observations.find(({ name }) => name === (own ?? 'filaments'));
    const { curves, tables } = tracer?.findings() ?? {};
    if (!curves || !tables) return;
    const { columns, rows } = tables.measures;
    const measures = { columns, rows: rows.slice(sent.rows) };
    const moments = curves.moments.slice(sent.moments);
    context.report({ fraction, warnings: run.warnings, levels, moments, measures });
    [sent.moments, sent.rows] = [curves.moments.length, rows.length];
  }
  const run = context.solver.run(
    { ...problem, observers },
    {
      byteLimit: context.byteLimit,
      onProgress(progress) {
        fraction = progress.fraction;
        send();
      },
    },
  );
  try {
    const frames = run[Symbol.asyncIterator]();
    while (!(await frames.next()).done) send();
  } finally {
    send();
  }
}
