export { parseAxis, seedAxis, type SweepAxis, type SweepValue } from './axis.js';
export { casesOf, parseShard, type Shard } from './cases.js';
export type { CaseSettings, SweepDefinition } from './definition.js';
export { openSweep, readSweep, type SweepRequest } from './folder/open.js';
export type { CaseRecord, CaseResult } from './folder/record.js';
export type { SweepFolder } from './folder/sweep-folder.js';
export { checkInputs, digestsOf } from './inputs.js';
export { runCase, type CaseOptions } from './run-case.js';
export {
  activeJob,
  submitArray,
  waitForJob,
  type ArrayRequest,
  type SlurmJob,
} from './slurm/job.js';
export { taskCases } from './slurm/submission.js';
export { summariseCases, summaryTable, type CaseSummary } from './summary.js';
export { tryCases } from './trial.js';
export { runOnWorkers, type PoolOptions } from './workers/pool.js';
export { serveCases, type CaseRunner } from './workers/serve.js';
