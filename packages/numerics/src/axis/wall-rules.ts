import type { WallCondition } from '@nagumo/core';
import {
  constant,
  differentiate,
  evaluate,
  isConstant,
  multiply,
  substitute,
  symbol,
  symbolsOf,
} from '@nagumo/equations';
import type { RestatedProblem } from '../forms/capabilities.js';
import { fieldsIn } from '../space/formulas.js';
import { constantData, isDifferentiated } from '../space/walls.js';
import { isRoughIn } from './jets.js';

/** A wall's condition on one field, and how it depends on the fields. */
export interface WallRule extends WallCondition {
  /** The β of ∂u/∂n = −βu + g, if it is a constant; otherwise 0. It belongs to L. */
  readonly robin: number;
  /** Whether the data are affine in the field itself. */
  readonly linear: boolean;
  /** The other fields in the data. */
  readonly reads: readonly number[];
  /** Whether g, what is left beside the constant β, depends on any field. */
  readonly feedback: boolean;
  /** Whether g may be other than 0. */
  readonly hasData: boolean;
}

export type RulePair = readonly [WallRule, WallRule];

/** By field and axis. Undefined on a periodic axis, and where nothing differentiates the field. */
export type WallRules = readonly (readonly (RulePair | undefined)[])[];

function ruleOf(problem: RestatedProblem, field: number, { kind, data }: WallCondition): WallRule {
  const { name } = problem.fields[field];
  const held = fieldsIn(problem, data);
  const reads = held.filter((other) => other !== field);
  const slope = held.includes(field) ? differentiate(data, name) : constant(0);
  const linear = !symbolsOf(slope).has(name) && !isRoughIn(data, [name]);
  const uniformSlope = linear ? constantData(problem, { kind, data: slope }) : undefined;
  const feedback = uniformSlope === undefined || reads.length > 0;
  const offset = substitute(data, (other) => (other === name ? constant(0) : undefined));
  const hasData = feedback || constantData(problem, { kind, data: offset }) !== 0;
  return { kind, data, robin: 0 - (uniformSlope ?? 0), linear, reads, feedback, hasData };
}

export function wallRulesOf(problem: RestatedProblem): WallRules {
  return problem.fields.map((_, field) =>
    problem.axes.map(({ walls }, axis): RulePair | undefined => {
      if (!walls || !isDifferentiated(problem, field, axis)) return undefined;
      return [ruleOf(problem, field, walls[0][field]), ruleOf(problem, field, walls[1][field])];
    }),
  );
}

export const allRules = (rules: WallRules): WallRule[] =>
  rules.flat().flatMap((pair) => pair ?? []);

/** The conditions with g = 0, which the modes of L satisfy. */
export function homogeneousRules({ fields }: RestatedProblem, rules: WallRules): WallRules {
  const strip = ({ kind, robin }: WallRule, field: number): WallRule => {
    const data = multiply(-robin, symbol(fields[field].name));
    return { kind, data, robin, linear: true, reads: [], feedback: false, hasData: false };
  };
  return rules.map((pairs, field) =>
    pairs.map((pair) => pair && ([strip(pair[0], field), strip(pair[1], field)] as const)),
  );
}

/** Whether some field follows its own equation on a wall that gives the slope of another. */
export function sharesWalls(rules: WallRules): boolean {
  const givesSlope = (pair?: RulePair): boolean =>
    pair?.some(({ kind }) => kind !== 'value') ?? false;
  return rules[0].some(
    (_, axis) =>
      rules.some((pairs) => givesSlope(pairs[axis])) && rules.some((pairs) => !pairs[axis]),
  );
}

/** The value 0 in place of every condition. */
export function zeroRules(homogeneous: WallRules): WallRules {
  const zero = (rule: WallRule): WallRule => ({
    ...rule,
    kind: 'value',
    data: constant(0),
    robin: 0,
  });
  return homogeneous.map((pairs) =>
    pairs.map((pair) => pair && ([zero(pair[0]), zero(pair[1])] as const)),
  );
}

/** Equal for walls that have the same modes. */
export function modesKey(pair: RulePair | undefined): string {
  return pair?.map(({ kind, robin }) => (kind === 'value' ? kind : robin)).join(':') ?? '';
}

/** The most by which a wall's data change with a field, beyond the constant β, at some states. */
export function feedbackSlope(
  { fields }: RestatedProblem,
  pair: RulePair,
  field: number,
  samples: readonly Record<string, number>[],
): number {
  let largest = 0;
  for (const { data, robin, reads } of pair.filter(({ feedback }) => feedback)) {
    for (const other of [field, ...reads]) {
      const slope = differentiate(data, fields[other].name);
      if (isConstant(slope, 0)) continue;
      for (const sample of samples) {
        const size = Math.abs(evaluate(slope, sample) + (other === field ? robin : 0));
        if (size > largest) largest = size;
      }
    }
  }
  return largest;
}
