// The worker's side: it is sent the number of a case, and answers with the result.
import { settingsOf } from '../cases.js';
import type { CaseSettings, SweepDefinition } from '../definition.js';
import type { CaseResult } from '../folder/record.js';

/** `set` holds the shared changes and the case's own. What it throws is the case's failure. */
export type CaseRunner = (job: {
  readonly definition: SweepDefinition;
  readonly number: number;
  readonly set: CaseSettings;
}) => Promise<CaseResult>;

export interface Assignment {
  readonly number: number;
  /** With a worker's first case only. */
  readonly definition?: SweepDefinition;
}

async function attempt(
  run: CaseRunner,
  definition: SweepDefinition,
  number: number,
): Promise<CaseResult> {
  try {
    const set = { ...definition.set, ...settingsOf(definition.axes, number) };
    return await run({ definition, number, set });
  } catch (error) {
    return { status: 'failed', failure: error instanceof Error ? error.message : String(error) };
  }
}

/** Makes this process a worker for `runOnWorkers`, which must have started it. */
export function serveCases(run: CaseRunner): void {
  const send = process.send?.bind(process);
  if (!send) throw new Error('Only a sweep can start a worker.');
  // The channel closes when the sweep's process ends, even if that was killed.
  const leave = (): never => process.exit();
  if (!process.connected) leave();
  process.on('disconnect', leave);

  let definition: SweepDefinition | undefined;
  process.on('message', (assignment: Assignment) => {
    definition ??= assignment.definition;
    if (!definition) throw new Error('The worker was not told its sweep.');
    void attempt(run, definition, assignment.number).then((result) =>
      send(result, (error: Error | null) => error && leave()),
    );
  });
}
