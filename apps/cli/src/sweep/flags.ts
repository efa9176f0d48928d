import type { CommonOptions } from '../problem-command.js';

export interface SheetFlags {
  readonly show?: readonly string[];
  readonly ownScales?: boolean;
}

export interface SweepFlags extends CommonOptions, SheetFlags {
  readonly set?: Readonly<Record<string, string>>;
  readonly vary?: readonly string[];
  readonly seeds?: number;
  readonly workers?: number;
  readonly out?: string;
  readonly overwrite?: boolean;
  readonly retry?: boolean;
  readonly keepRuns?: boolean;
  readonly gather?: boolean;
  readonly shard?: string;
  readonly slurm?: boolean;
  readonly sbatch?: readonly string[];
  readonly tasks?: number;
  readonly tasksAtOnce?: number;
  readonly wait: boolean;
}

export interface SweepArguments extends SweepFlags {
  /** The problem, as it was named. */
  readonly file: string;
  readonly plugins: readonly string[];
}
