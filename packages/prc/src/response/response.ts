import { NagumoError } from '@nagumo/core';
import { demandField, demandWhole } from '../arguments.js';
import type { Cycle } from '../cycle/cycle.js';
import { Gradient, iterateAdjoint } from './adjoint.js';
import { byInfinitesimalPulses, byMonodromy, bySweep, linksOf } from './monodromy.js';
import { advanceAfter, periodsToSettle, smallPulse } from './pulses.js';
import { gradientTable, type ByField } from './tables.js';

export const responseMethods = ['sweep', 'monodromy', 'adjoint', 'infinitesimal', 'pulse'] as const;
export type ResponseMethod = (typeof responseMethods)[number];

export interface ResponseOptions {
  /** The phases are k/points. 100 by default. */
  readonly points?: number;
  /** `sweep` by default. */
  readonly method?: ResponseMethod;
  /** For `adjoint` and `infinitesimal`: the periods to integrate. By default, as many as it takes. */
  readonly periods?: number;
  /** For `pulse`: the fields to kick, each with its kick. By default all, by a little. */
  readonly pulses?: Readonly<Record<string, number>>;
  /** For `pulse`: one kick, whose error is of first order in its size, instead of two opposite ones. */
  readonly oneSided?: boolean;
}

export interface Response {
  readonly method: ResponseMethod;
  readonly phases: readonly number[];
  /**
   * The advance in time for a unit kick, by field and phase. On a grid the kick goes to every node.
   * It is NaN where a finite pulse throws the orbit off the cycle for good.
   */
  readonly values: ByField<number[]>;
  /** On a grid, and except for `pulse`: the response of each node, by field and phase. */
  readonly atNodes?: ByField<Float64Array[]>;
  /** What `adjoint` and `infinitesimal` took. */
  readonly periods?: number;
}

const MOST_POINTS = 100_000;

/** Steps times unknowns, which is about a minute. */
const MOST_PULSE_WORK = 3e8;

function refuseIdleOptions(
  method: ResponseMethod,
  { periods, pulses, oneSided }: ResponseOptions,
): void {
  if (!responseMethods.includes(method)) {
    throw new NagumoError('input', `There is no method "${method}".`, {
      remedy: `Choose from ${responseMethods.join(', ')}.`,
    });
  }
  if (periods !== undefined && method !== 'adjoint' && method !== 'infinitesimal') {
    throw new NagumoError('input', `The method ${method} takes no number of periods.`, {
      remedy: 'Choose adjoint or infinitesimal.',
    });
  }
  if ((pulses !== undefined || oneSided) && method !== 'pulse') {
    throw new NagumoError('input', `The method ${method} gives no finite pulses.`, {
      remedy: 'Choose the method pulse.',
    });
  }
}

/** Whether two kicks of every field at so many phases take a reasonable time. */
export function canAffordPulses(
  cycle: Cycle,
  points: number,
  fields: number,
  limit = MOST_PULSE_WORK,
): boolean {
  const work = (periodsToSettle(cycle) + 1) * cycle.orbit.path.count * cycle.scales.length;
  return 2 * points * fields * work <= limit;
}

function byPulses(
  cycle: Cycle,
  times: readonly number[],
  { pulses, oneSided }: ResponseOptions,
): ByField<number[]> {
  const { problem, field } = cycle.dynamics;
  const small = problem.fields.map(({ name }, f) => [name, smallPulse(cycle, f)] as const);
  const kicks = pulses ? Object.entries(pulses) : small;
  if (!canAffordPulses(cycle, times.length, kicks.length)) {
    const reason = `Each pulse takes ${periodsToSettle(cycle)} periods to settle, which is too long for ${times.length} phases.`;
    throw new NagumoError('input', reason, { remedy: 'Use fewer points, or another method.' });
  }
  const curves = kicks.map(([name, size]) => {
    const kicked = demandField(problem, name);
    if (!Number.isFinite(size) || size === 0) {
      throw new NagumoError('input', `The pulse of ${name} cannot be ${size}.`, {
        remedy: 'Give a number other than 0.',
      });
    }
    const advance = (time: number, by: number): number =>
      advanceAfter(
        cycle,
        time,
        Float64Array.from(field.fieldOf, (f) => (f === kicked ? by : 0)),
      );
    const values = times.map((time) =>
      oneSided
        ? advance(time, size) / size
        : (advance(time, size) - advance(time, -size)) / (2 * size),
    );
    const lost = values.filter(Number.isNaN).length;
    if (lost > 0) {
      cycle.dynamics.warn(
        `At ${lost} of ${times.length} phases, the orbit does not come back after a pulse of ${name}. They have no value.`,
      );
    }
    return [name, values] as const;
  });
  return Object.fromEntries(curves);
}

/** Z at the nodes, for the unknowns x/scales. */
function gradientsBy(
  cycle: Cycle,
  method: ResponseMethod,
  points: number,
  given?: number,
): { gradients: Float64Array[]; periods?: number } {
  if (method === 'adjoint') {
    // The last period is the one that is recorded.
    const { atOrigin, periods } = iterateAdjoint(cycle, given && given - 1);
    const gradient = new Gradient(cycle, atOrigin);
    return {
      gradients: cycle.nodeTimes(points).map((time) => gradient.at(time)),
      periods: periods + 1,
    };
  }
  const links = linksOf(cycle, points);
  if (method !== 'infinitesimal')
    return { gradients: (method === 'sweep' ? bySweep : byMonodromy)(cycle, links) };
  const periods = given ?? periodsToSettle(cycle, cycle.dynamics.tolerance) + 1;
  return { gradients: byInfinitesimalPulses(links, periods), periods };
}

export function responseOf(cycle: Cycle, options: ResponseOptions): Response {
  const { points = 100, method = 'sweep' } = options;
  refuseIdleOptions(method, options);
  demandWhole('The number of points', points, MOST_POINTS);
  if (options.periods !== undefined) demandWhole('The number of periods', options.periods, 1e6);
  const phases = Array.from({ length: points }, (_, k) => k / points);
  if (method === 'pulse')
    return { method, phases, values: byPulses(cycle, cycle.nodeTimes(points), options) };
  const { gradients, periods } = gradientsBy(cycle, method, points, options.periods);
  return { method, phases, ...gradientTable(cycle, gradients), periods };
}
