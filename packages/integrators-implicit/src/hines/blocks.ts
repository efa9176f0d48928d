import type { Expression, Operation, Problem } from '@nagumo/core';
import { contains } from '@nagumo/equations';
import { isPointwise } from '@nagumo/numerics/internal';
import { dependencies, isLinearIn, jacobianInputs } from './dependence.js';

/** Groups of fields in the order in which they can be solved: each depends on earlier ones only. */
export type Levels = readonly (readonly number[])[];

/** x′ = A(y)x + b(y, t), y′ = c(x, t) + D(x)y, or as near to that as the equations come. */
export interface TwoBlocks {
  readonly voltages: Levels;
  readonly gates: Levels;
}

/** The fields of a block that each field of it depends on, directly or through others of it. */
function reachable(
  block: readonly number[],
  inputs: readonly number[][],
): Map<number, Set<number>> {
  return new Map(
    block.map((start) => {
      const found = new Set([start]);
      for (const field of found) {
        for (const input of inputs[field]) if (block.includes(input)) found.add(input);
      }
      return [start, found];
    }),
  );
}

/** The sets of fields that depend on each other in a cycle, and how deep each lies. */
function cycles(
  block: readonly number[],
  inputs: readonly number[][],
): { fields: number[]; depth: number }[] {
  const reach = reachable(block, inputs);
  const reaches = (from: number, to: number): boolean => reach.get(from)?.has(to) ?? false;
  const found: { fields: number[]; depth: number }[] = [];
  for (const field of block.toSorted(
    (a, b) => (reach.get(a)?.size ?? 0) - (reach.get(b)?.size ?? 0),
  )) {
    if (found.some(({ fields }) => fields.includes(field))) continue;
    const below = found.filter(({ fields }) => reaches(field, fields[0]));
    found.push({
      fields: block.filter((other) => reaches(field, other) && reaches(other, field)),
      depth: 1 + Math.max(-1, ...below.map(({ depth }) => depth)),
    });
  }
  return found;
}

function levelsOf(block: readonly number[], inputs: readonly number[][]): Levels {
  const levels: number[][] = [];
  for (const { fields, depth } of cycles(block, inputs)) (levels[depth] ??= []).push(...fields);
  return levels.map((level) => level.toSorted((a, b) => a - b));
}

const RATE_FUNCTIONS: readonly Operation[] = ['exp', 'expm1', 'exprel', 'tanh', 'cosh'];

const hasRateFunction = (formula: Expression): boolean =>
  contains(formula, (node) => node.kind === 'apply' && RATE_FUNCTIONS.includes(node.operation));

/**
 * The voltages are the fields with derivatives, or else the field that most others depend on, with
 * the compartments joined to them by constant conductances. While the other fields hold a
 * nonlinear cycle, such as a second cell, its hub is a voltage too.
 */
function findVoltages(problem: Problem, inputs: readonly number[][]): number[] {
  const { fields } = problem;
  const all = [...fields.keys()];
  // Rate functions belong to gates, so among equals the field without them is the voltage.
  const rank = (field: number): number =>
    inputs.filter((of) => of.includes(field)).length +
    (hasRateFunction(fields[field].equation) ? 0 : 1 / 2);
  const hubOf = (group: readonly number[]): number =>
    group.reduce((hub, field) => (rank(field) > rank(hub) ? field : hub));
  const hasConstantSlope = (field: number, other: number): boolean => {
    const names = jacobianInputs(fields[field].equation, [fields[other].name]);
    return !fields.some(({ name }) => names.has(name));
  };
  const constant = all.map((): boolean[] => []);
  const feelsConstantly = (field: number, other: number): boolean =>
    (constant[field][other] ??= inputs[field].includes(other) && hasConstantSlope(field, other));

  const spatial = all.filter((field) => !isPointwise(fields[field].equation));
  const seeds = new Set(spatial.length > 0 && spatial.length < all.length ? spatial : [hubOf(all)]);
  for (;;) {
    const joined = new Set(seeds);
    for (const field of joined) {
      for (const other of inputs[field]) {
        if (feelsConstantly(field, other) && feelsConstantly(other, field)) joined.add(other);
      }
    }
    const voltages = joined.size < all.length ? joined : seeds;
    const knot = cycles(
      all.filter((field) => !voltages.has(field)),
      inputs,
    ).find(({ fields: cycle }) => cycle.length > 1 && !isLinearIn(problem, cycle));
    if (!knot) return all.filter((field) => voltages.has(field));
    seeds.add(hubOf(knot.fields));
  }
}

const known = new WeakMap<Problem, TwoBlocks | string>();

function analyse(problem: Problem): TwoBlocks | string {
  const names = problem.fields.map(({ name }) => name);
  if (names.length < 2) return 'needs two blocks of fields, voltages and gates';
  const given = problem.solver.voltages
    ?.toString()
    .split(/[\s,]+/)
    .filter(Boolean);
  const unknown = given?.find((name) => !names.includes(name));
  if (unknown) return `finds no field "${unknown}" to take as a voltage`;

  const inputs = dependencies(problem);
  const voltages = given?.map((name) => names.indexOf(name)) ?? findVoltages(problem, inputs);
  const gates = [...names.keys()].filter((field) => !voltages.includes(field));
  if (gates.length === 0 || voltages.length === 0)
    return 'needs some fields as voltages and some as gates';
  return { voltages: levelsOf([...new Set(voltages)], inputs), gates: levelsOf(gates, inputs) };
}

/** The two blocks, or why there are none. */
export function twoBlocksOf(problem: Problem): TwoBlocks | string {
  const blocks = known.get(problem) ?? analyse(problem);
  known.set(problem, blocks);
  return blocks;
}
