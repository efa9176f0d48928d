import type { Problem } from '@nagumo/core';
import { evaluate, isConstant, symbolsOf } from '@nagumo/equations';
import { holdsField } from '@nagumo/numerics/internal';
import type { InitialData } from './initial-data.js';

interface Side {
  /** As in a problem file: `x-min` or `x-max`. */
  readonly name: string;
  /** 1 at the lower end, −1 at the upper. */
  readonly inward: number;
}

export interface OpenEnd extends Side {
  readonly kind: 'open';
  readonly limit: number;
}

/** Its data is w, or the slope of w along the axis. */
export interface Wall extends Side {
  readonly kind: 'value' | 'slope';
  readonly position: number;
  readonly isSteady: boolean;
  dataAt(t: number): number;
}

export type End = OpenEnd | Wall;

function endOf(problem: Problem, data: InitialData, side: number): End | string {
  const [{ name: axis, range, walls }] = problem.axes;
  if (!walls) return 'needs ends, since a monotone front is not periodic';
  const [condition] = walls[side];
  const name = `${axis}-${side === 0 ? 'min' : 'max'}`;
  const inward = side === 0 ? 1 : -1;
  if (condition.open) return { kind: 'open', name, inward, limit: data.bounds[side] };
  if (holdsField(problem, condition.data)) {
    return `needs a derivative at ${name} that does not depend on the field`;
  }
  const isValue = condition.kind === 'value';
  if (!isValue && isConstant(condition.data, 0)) {
    return `cannot hold a slope of 0 at ${name} (for a front that stays far from it, write "open")`;
  }
  const position = range[side];
  const factor = isValue ? data.sign : -inward * data.sign; // a derivative is given outwards
  const scope = { ...problem.parameters, [axis]: position };
  return {
    kind: isValue ? 'value' : 'slope',
    name,
    inward,
    position,
    isSteady: !symbolsOf(condition.data).has('t'),
    dataAt(t) {
      scope.t = t;
      return factor * evaluate(condition.data, scope);
    },
  };
}

/** The lower and the upper end, or why one of them does not suit particles. */
export function endsOf(problem: Problem, data: InitialData): readonly [End, End] | string {
  const [lower, upper] = [endOf(problem, data, 0), endOf(problem, data, 1)];
  if (typeof lower === 'string') return lower;
  return typeof upper === 'string' ? upper : [lower, upper];
}
