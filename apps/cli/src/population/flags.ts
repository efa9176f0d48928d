import type { OutputFlags } from '../output-flags.js';
import type { CommonOptions } from '../problem-command.js';

export interface PopulationFlags extends CommonOptions, OutputFlags {
  readonly method?: string;
  readonly plane?: readonly string[];
  readonly estimateError?: boolean;
  readonly explain?: boolean;
}
