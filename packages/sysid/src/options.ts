import { NagumoError, suggestName } from '@nagumo/core';

const FIT_METHODS = ['levenberg-marquardt', 'nelder-mead', 'extrapolation'] as const;
export type FitMethod = (typeof FIT_METHODS)[number];

/** Times and frequencies are in the recording's units. */
export interface IdentifyOptions {
  /** Only this stretch of the record is used. */
  readonly from?: number;
  readonly to?: number;
  /** The filter's edges, between which the strongest peak is taken. `none` removes only the baseline. */
  readonly band?: readonly [number, number] | 'none';
  /** Fits the signal itself, called x, in place of its envelope, called a. */
  readonly direct?: boolean;
  /** D¹ and D² of da = D¹ dt + √(2D²) dW. Each name but the variable and `omega` is a parameter. */
  readonly drift?: string;
  readonly diffusion?: string;
  /** First guesses, for parameters that do not enter linearly. The others start from 1. */
  readonly guess?: Readonly<Record<string, number>>;
  /** `paper` is the rule of Lee, Kim and Park. */
  readonly lags?: readonly number[] | 'paper';
  readonly bins?: number;
  readonly method?: FitMethod;
  /** Whether to fit the variance that measurement noise adds and the filter takes. True unless given. */
  readonly blur?: boolean;
  /** For Levenberg-Marquardt: the first λ, and the relative step of its differences. */
  readonly damping?: number;
  readonly differenceStep?: number;
}

function demand(isMet: boolean, reason: string, remedy?: string): void {
  if (!isMet) throw new NagumoError('input', reason, { remedy });
}

const isPositive = (value: number): boolean => value > 0 && Number.isFinite(value);

export function checkOptions(options: IdentifyOptions, rate: number): void {
  const { band, direct, lags, bins, method = FIT_METHODS[0], damping, differenceStep } = options;
  demand(
    FIT_METHODS.includes(method),
    `There is no method "${method}".`,
    suggestName(method, FIT_METHODS),
  );
  demand(!direct || !band, 'A direct fit filters nothing, so it takes no band.');
  if (typeof band === 'object') {
    demand(
      band[0] >= 0 && band[0] < band[1] && band[1] <= (rate / 2) * (1 + 1e-6),
      `The band cannot be ${band.join(' to ')}.`,
      `Give a lower and a higher frequency, between 0 and half the sampling rate, ${rate / 2}.`,
    );
  }
  if (typeof lags === 'object') {
    demand(lags.every(isPositive), 'Lags must be positive.');
    demand(lags.length <= 1000, `${lags.length} lags are too many; the limit is 1000.`);
  }
  demand(
    bins === undefined || (Number.isInteger(bins) && bins >= 5 && bins <= 200),
    `The number of bins must be a whole number from 5 to 200, not ${bins}.`,
  );
  for (const [name, value] of Object.entries({ damping, 'difference step': differenceStep })) {
    if (value === undefined) continue;
    demand(isPositive(value), `The ${name} must be positive, not ${value}.`);
    demand(method === 'levenberg-marquardt', `The method ${method} has no ${name}.`);
  }
  demand(!(options.blur && method === 'extrapolation'), 'Extrapolation cannot fit a blur.');
}
