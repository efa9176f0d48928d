import type { OptionSpec, Problem, SolverOptions } from '@nagumo/core';
import { recordSize } from './mixture.js';
import { SPLIT_RULES } from './split.js';

export type Settings = {
  readonly 'appd-variant': 'weighted' | 'corrected' | 'paper';
  readonly 'split-test': 'weighted' | 'plain';
  readonly 'split-rule': keyof typeof SPLIT_RULES;
  readonly 'split-axes': 'eigen' | 'square-root';
  readonly 'split-tolerance': number;
  readonly 'merge-rule': 'divergence' | 'buckets' | 'guarded-buckets';
  readonly 'merge-tolerance': number;
  /** Without it, the probes are those of the Gauss-Hermite rule. */
  readonly 'probe-radius'?: number;
  readonly 'coupling-order': number;
  readonly 'particle-limit': number;
  /** Of the particles' own equations. */
  readonly tolerance: number;
  readonly dt: number;
};

const AS_PUBLISHED = {
  'split-test': 'plain',
  'split-axes': 'eigen',
  'merge-rule': 'buckets',
} as const;

type Choices = Pick<
  Settings,
  'split-test' | 'split-rule' | 'split-axes' | 'merge-rule' | 'probe-radius' | 'coupling-order'
>;

const VARIANTS: Record<Settings['appd-variant'], (dimension: number) => Choices> = {
  weighted: () => ({
    'split-test': 'weighted',
    'split-rule': 'halving',
    'split-axes': 'square-root',
    'merge-rule': 'divergence',
    'coupling-order': 3,
  }),
  corrected: (dimension) => ({
    ...AS_PUBLISHED,
    'split-rule': 'halving',
    'probe-radius': Math.sqrt(dimension),
    'coupling-order': 2,
  }),
  paper: () => ({
    ...AS_PUBLISHED,
    'split-rule': 'printed',
    'probe-radius': 1,
    'coupling-order': 2,
  }),
};

export const options: Readonly<Record<string, OptionSpec>> = {
  'appd-variant': { summary: 'a set of defaults for APPD', takes: Object.keys(VARIANTS) },
  'split-test': { summary: 'whether light particles may bend more', takes: ['weighted', 'plain'] },
  'split-rule': { summary: 'the constants of a split', takes: Object.keys(SPLIT_RULES) },
  'split-axes': { summary: 'the directions of a split', takes: ['square-root', 'eigen'] },
  'split-tolerance': { summary: 'how far the drift may bend over a particle', takes: 'number' },
  'merge-rule': {
    summary: 'how particles are chosen to merge',
    takes: ['divergence', 'buckets', 'guarded-buckets'],
  },
  'merge-tolerance': {
    summary: 'the loss allowed in a merge, or the side of a bucket in scales',
    takes: 'number',
  },
  'probe-radius': {
    summary: 'where a particle samples the drift, in standard deviations',
    takes: 'number',
  },
  'coupling-order': { summary: 'the order in dt of coupling through means', takes: [1, 2, 3] },
  'particle-limit': { summary: 'a cap on the Gaussians of APPD (default: 20000)', takes: 'number' },
  scales: {
    summary: 'the size of each field, by which APPD measures distances',
    takes: 'list of numbers',
  },
};

const SPLIT_TOLERANCES = { weighted: 0.002, plain: 0.05 };
const MERGE_TOLERANCES = { divergence: 2e-4, buckets: 0.05, 'guarded-buckets': 0.05 };
const MOST_PARTICLES = 20_000;
/** The default cap also keeps the particles' records within this many numbers. */
const MOST_NUMBERS = 2 ** 25;

/** Why the options cannot be used, if so. */
export function unsuitableOption({ solver, fields }: Problem): string | undefined {
  const isPositive = (value: unknown): boolean => Number(value) > 0 && Number(value) < Infinity;
  for (const key of ['split-tolerance', 'merge-tolerance', 'probe-radius']) {
    if (!isPositive(solver[key] ?? 1)) return `${key} must be a positive number`;
  }
  const most = solver['particle-limit'] ?? MOST_PARTICLES;
  if (!Number.isInteger(most) || Number(most) < 1) {
    return 'particle-limit must be a whole number, and at least 1';
  }
  const { scales } = solver;
  if (
    typeof scales === 'object' &&
    !(scales.length === fields.length && scales.every(isPositive))
  ) {
    return `scales must list one positive number for each field, ${fields.length} in all`;
  }
  return undefined;
}

/** How many times finer than by default the splits are. */
export function finenessOf(settings: Settings): number {
  return SPLIT_TOLERANCES[settings['split-test']] / settings['split-tolerance'];
}

/** A finer run. A given `dt` stays where it is the lag of a firing rate, and so part of the model. */
export function finerOptions(
  { solver }: Problem,
  settings: Settings,
  lags: boolean,
): SolverOptions {
  const keepsStep = lags && solver.dt !== undefined;
  return {
    'split-tolerance': settings['split-tolerance'] / 4,
    'merge-tolerance':
      settings['merge-tolerance'] / (settings['merge-rule'] === 'divergence' ? 4 : 2),
    tolerance: settings.tolerance / 8,
    ...(!keepsStep && { 'longest-step': settings.dt / 2 }),
  };
}

export function settingsOf({ solver, fields }: Problem, dt: number): Settings {
  // The resolver has checked each value against its option.
  const given = Object.fromEntries(
    [...Object.keys(options), 'tolerance']
      .filter((key) => key !== 'scales' && solver[key] !== undefined)
      .map((key) => [key, solver[key]]),
  ) as Partial<Settings>;
  const variant = given['appd-variant'] ?? 'weighted';
  const choices = { ...VARIANTS[variant](fields.length), ...given };
  const usual = SPLIT_TOLERANCES[choices['split-test']];
  const splitTolerance = given['split-tolerance'] ?? usual;
  const coarseness = splitTolerance / usual;
  return {
    'appd-variant': variant,
    'split-tolerance': splitTolerance,
    'merge-tolerance': MERGE_TOLERANCES[choices['merge-rule']] * coarseness,
    'particle-limit': Math.min(MOST_PARTICLES, Math.ceil(MOST_NUMBERS / recordSize(fields.length))),
    tolerance: 1e-4,
    dt,
    ...choices,
  };
}
