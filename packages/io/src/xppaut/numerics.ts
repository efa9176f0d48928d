// The time span and the method that a file's options ask for.
import type { SolverOptions, TimeSpan } from '@nagumo/core';
import { numberIn } from './lists.js';
import type { Model } from './model.js';
import { spellingOf } from './names.js';
import type { OptionName, Options } from './options.js';
import { quoted, refusal, unsupported, type Snippet } from './source.js';

const DEFAULTS = { total: 20, t0: 0, dt: 0.05, nout: 1, trans: 0, seed: 0 };
/** Nagumo's own default. XPPAUT's is 1e-3, and its methods often do much better than they are asked. */
const LOOSEST_TOLERANCE = 1e-6;
/** With noise, Heun's method stands in for RK4, and needs shorter steps for the same drift. */
const HEUN_STEPS_FOR_RK4 = 10;

/** XPPAUT knows a method by its first character. These take the same steps in Nagumo. */
const SAME_METHODS: Readonly<Record<string, string>> = { e: 'euler', m: 'heun', r: 'rk4' };
/** Adams, backward Euler and the symplectic method: fixed steps, of kinds that are not copied. */
const OTHER_FIXED = 'aby';
/** Quality-controlled RK, Gear, stiff, CVODE, Dormand-Prince 5 and 8, Rosenbrock. */
const ADAPTIVE = 'qgsc582';

export interface Numerics {
  readonly time: TimeSpan;
  readonly solver: SolverOptions;
  readonly seed: number;
  /** The method gives Itô's solution of a noisy equation. */
  readonly isIto: boolean;
}

/** 0.3 rather than 3 × 0.1. */
const tidy = (value: number): number => Number(value.toPrecision(14));

/** The symplectic method takes every second variable for the velocity of the one before. */
function checkPairs(method: Snippet, { names, formulas, dependencies }: Model): void {
  const variables = names.ofKind('variable');
  const velocities = variables.filter((_, i) => i % 2 === 1).map(({ name }) => spellingOf(name));
  const fits = variables.every((variable, i) => {
    const rate = formulas.bodyOf(variable);
    if (i % 2 === 0) return rate.kind === 'symbol' && rate.name === velocities[i / 2];
    return !velocities.some((velocity) => dependencies.of(rate).has(velocity));
  });
  if (fits) return;
  const reason = `XPPAUT's symplectic method needs pairs of equations x'=v, v'=f(x).`;
  throw refusal(method, reason, 'Choose another method.');
}

function methodLetter({ method }: Options, model: Model): string {
  if (!method) return 'r';
  const letter = method.text[0].toLowerCase();
  if (letter === 'd') throw unsupported(method, 'discrete maps (meth=discrete)');
  if (letter === 'v') throw unsupported(method, 'Volterra equations (meth=volterra)');
  if (letter === 'y') checkPairs(method, model);
  if (OTHER_FIXED.includes(letter)) {
    const instead = 'adaptive steps are taken instead, without the error of its fixed ones';
    model.warnings.add(method, `Nagumo does not copy the method ${quoted(method)}: ${instead}.`);
  } else if (!(letter in SAME_METHODS) && !ADAPTIVE.includes(letter)) {
    const remedy = 'Write, for example, euler, modeuler, rungekutta, qualrk or cvode.';
    throw refusal(method, `XPPAUT has no method ${quoted(method)}.`, remedy);
  }
  return letter;
}

function noisySolver(letter: string, dt: number): SolverOptions {
  if (letter === 'e') return { integrator: 'euler-maruyama', dt };
  if (letter === 'm') return { integrator: 'stochastic-heun', dt };
  return letter === 'r' ? { integrator: 'stochastic-heun', dt: tidy(dt / HEUN_STEPS_FOR_RK4) } : {};
}

export function readNumerics(options: Options, hasNoise: boolean, model: Model): Numerics {
  function number(
    name: OptionName,
    fallback: number,
    isValid: (value: number) => boolean,
    rule: string,
  ): number {
    const written = options[name];
    if (!written) return fallback;
    const value = numberIn(written, model.warnings);
    if (Number.isFinite(value) && isValid(value)) return value;
    throw refusal(written, `Nagumo cannot run with ${name}=${value}: ${rule}.`);
  }
  const positive = (name: OptionName, fallback: number): number =>
    number(name, fallback, (value) => value > 0, 'it must be positive');

  const letter = methodLetter(options, model);
  const start = number('t0', DEFAULTS.t0, () => true, 'it must be finite');
  const dt = number('dt', DEFAULTS.dt, (value) => value > 0, 'time runs forward only');
  const nout = Math.trunc(
    number('nout', DEFAULTS.nout, (value) => value >= 1, 'it must be 1 or more'),
  );

  // XPPAUT takes whole steps, and with fixed ones goes on to the next output. Adaptive methods skip none.
  const stride = ADAPTIVE.includes(letter) ? 1 : nout;
  const stepsIn = (total: number): number => Math.floor(total / dt + 0.1);
  const total = number(
    'total',
    DEFAULTS.total,
    (value) => stepsIn(value) > 0,
    'it is less than a step',
  );
  const every = tidy(stride * dt);
  const intervals = Math.ceil(stepsIn(total) / stride);
  const end = tidy(start + intervals * every);

  // Output is kept where |t| ≥ trans.
  const fits = (value: number): boolean => value <= 0 || (start >= 0 && value <= end);
  const transient = number('trans', DEFAULTS.trans, fits, 'it needs 0 ≤ t0 and trans ≤ t0 + total');
  const skipped = transient > 0 ? Math.ceil((transient - start) / every - 1e-9) : 0;
  const time = { start, ...(skipped > 0 && { first: tidy(start + skipped * every) }), end, every };

  function solver(): SolverOptions {
    if (hasNoise) return noisySolver(letter, dt);
    if (letter in SAME_METHODS) return { integrator: SAME_METHODS[letter], dt };
    const asked = (['tolerance', 'absoluteTolerance'] as const).map((name) => positive(name, 1));
    // Most of XPPAUT's methods stop at each multiple of dt, and files rely on that to see a pulse.
    const longest = Math.min(dt, positive('dtmax', dt));
    return { tolerance: Math.min(LOOSEST_TOLERANCE, ...asked), 'longest-step': longest };
  }
  const seed = Math.trunc(
    number('seed', DEFAULTS.seed, (value) => value >= 0, 'it must not be negative'),
  );
  return { time, solver: solver(), seed, isIto: letter === 'e' };
}
