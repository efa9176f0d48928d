import type { Perturbation, Ratio, ResponseMethod } from '@nagumo/prc';
import type { OutputFlags } from '../output-flags.js';
import type { CommonOptions } from '../problem-command.js';

export interface PrcFlags extends CommonOptions, OutputFlags {
  readonly points?: number;
  /** The library refuses any other name. */
  readonly method?: ResponseMethod;
  readonly periods?: number;
  readonly pulse?: Readonly<Record<string, number>>;
  readonly oneSided?: boolean;
  readonly compare?: boolean;
  readonly couple?: Perturbation;
  readonly force?: Perturbation;
  readonly stimulus?: Perturbation;
  readonly ratio?: Ratio;
  readonly periodGuess?: number;
  readonly followFrom?: readonly [name: string, value: number];
}
