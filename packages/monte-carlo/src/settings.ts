import type { OptionSpec, Problem } from '@nagumo/core';
import { symbolsOf } from '@nagumo/equations';
import {
  commutes,
  loneMember,
  paceOf,
  populationModel,
  roundDown,
} from '@nagumo/numerics/internal';
import { schemes, type SchemeName } from './schemes.js';

export const options: Readonly<Record<string, OptionSpec>> = {
  paths: { summary: 'the number of Monte Carlo paths (default: 100000)', takes: 'number' },
  'path-integrator': { summary: 'what steps each path', takes: Object.keys(schemes) },
  substeps: {
    summary: 'steps of the Monte Carlo paths in each dt',
    takes: 'number',
  },
  replicas: {
    summary: 'small populations that measure the error of coupled paths; 0 for none',
    takes: 'number',
  },
};

export type Settings = {
  readonly paths: number;
  readonly 'path-integrator': SchemeName;
  readonly dt: number;
  readonly substeps: number;
  readonly replicas: number;
};

const DEFAULT_PATHS = 100_000;
const DEFAULT_REPLICAS = 24;
/** Steps as multiples of the shortest time constant: for a second-order method, and the longest stable. */
const ACCURATE_STEP = 0.25;
const SUBSTEP = 0.5;
const STABLE_STEP = 2;
const STEPS_PER_TIME_SCALE = 20;
/** A first-order method, or an event that waits for the end of a step, needs shorter steps. */
const FIRST_ORDER_SHARE = 0.2;

/** Of the moments' error. Heun's method has the second only for smooth paths with additive noise. */
export function weakOrder(problem: Problem, scheme: SchemeName): number {
  const { names, amplitudes } = populationModel(problem);
  const used = amplitudes.flat().map(symbolsOf);
  const isAdditive = !used.some((symbols) => names.some((name) => symbols.has(name)));
  const isSmooth = !problem.events && !problem.fields.some(({ bounds }) => bounds);
  return schemes[scheme].corrects && isAdditive && isSmooth ? 2 : 1;
}

function unsuitableCount(problem: Problem): string | undefined {
  const { paths, substeps, replicas } = problem.solver;
  const isBelow = (value: unknown, least: number): boolean =>
    value !== undefined && !(Number.isInteger(value) && Number(value) >= least);
  if (isBelow(paths, 2)) return 'paths must be a whole number, and at least 2';
  if (isBelow(substeps, 1)) return 'substeps must be a whole number, and at least 1';
  if (replicas !== 0 && isBelow(replicas, 2)) return 'replicas must be 0, or a whole number from 2';
  return undefined;
}

export function settingsOf(
  problem: Problem,
): { settings: Settings; warnings: string[] } | { declined: string } {
  const { solver, time, events } = problem;
  const declined = unsuitableCount(problem);
  if (declined) return { declined };
  const scheme = (solver['path-integrator'] ?? 'stochastic-heun') as SchemeName;
  if (scheme === 'milstein' && !commutes(loneMember(problem))) {
    return {
      declined:
        'milstein needs noise that commutes, as when each amplitude depends on its own field only',
    };
  }

  const { rate, timeScale } = paceOf(problem);
  const { statistics } = populationModel(problem);
  const share = schemes[scheme].corrects && !events ? 1 : FIRST_ORDER_SHARE;
  const accurate = share * Math.min(ACCURATE_STEP / rate, timeScale / STEPS_PER_TIME_SCALE);
  const dt = Math.min(
    solver.dt ?? Math.min(roundDown(accurate), time.every),
    solver['longest-step'] ?? Infinity,
  );
  const countsFirings = statistics.some(({ kind }) => kind === 'firing-rate');
  const substeps = Number(
    solver.substeps ?? (countsFirings ? Math.max(1, Math.ceil((dt * rate) / SUBSTEP)) : 1),
  );
  const isCoupled = statistics.some(({ couples }) => couples);

  const warnings: string[] = [];
  if ((Math.min(dt, time.every) * rate) / substeps > STABLE_STEP) {
    warnings.push(
      `The paths are likely to be unstable with dt = ${dt}. Use ${roundDown(accurate)} or less.`,
    );
  }
  if (solver.tolerance !== undefined)
    warnings.push('The steps are fixed, so the tolerance does not bound their error.');
  const settings = {
    paths: Number(solver.paths ?? DEFAULT_PATHS),
    'path-integrator': scheme,
    dt,
    substeps,
    replicas: Number(solver.replicas ?? (isCoupled ? DEFAULT_REPLICAS : 0)),
  };
  return { settings, warnings };
}
