// Normal numbers from pointwise kernels, so that they are vectorised on any backend and do not depend
// on the number of threads. Each pair of paths has a generator of its own: L'Ecuyer's MRG32k3a (1999),
// two recurrences of order 3 whose products are exact in double precision.
import type { Expression } from '@nagumo/core';
import { add, apply, multiply, subtract } from '@nagumo/equations';
import type { Random, Scope, Writing } from '@nagumo/numerics/internal';

interface Recurrence {
  readonly modulus: number;
  /** Of the three latest terms, the oldest first. */
  readonly multipliers: readonly number[];
}

const RECURRENCES: readonly Recurrence[] = [
  { modulus: 4294967087, multipliers: [-810728, 1403580, 0] },
  { modulus: 4294944443, multipliers: [-1370589, 0, 527612] },
];
const ORDER = 3;
/** Adding this and taking it away again rounds to the nearest whole number. */
const ROUNDER = 1.5 * 2 ** 52;
/** Half the spacing of the uniform numbers. It keeps them from 0, and normal ones within 6.8. */
const HALF_SPACING = 2 ** -33;

const nearestWhole = (x: Expression): Expression => subtract(add(x, ROUNDER), ROUNDER);

/** The residue nearest to 0, which needs no correction where the quotient is rounded the other way. */
function nextTerm({ modulus, multipliers }: Recurrence, terms: readonly Expression[]): Expression {
  const sum = add(...multipliers.map((a, i) => multiply(a, terms[i])));
  return subtract(sum, multiply(modulus, nearestWhole(multiply(sum, 1 / modulus))));
}

/** Advances the terms of both recurrences, and returns x₁/m₁ − x₂/m₂ modulo 1, from −½ to ½. */
function nextUniform(terms: Expression[][]): Expression {
  const [first, second] = RECURRENCES.map((recurrence, r) => {
    const term = nextTerm(recurrence, terms[r]);
    terms[r] = [...terms[r].slice(1), term];
    return multiply(term, 1 / recurrence.modulus);
  });
  const difference = subtract(first, second);
  return subtract(difference, nearestWhole(difference));
}

/** Box and Muller's transform. */
function nextNormalPair(terms: Expression[][]): [Expression, Expression] {
  const uniform = add(nextUniform(terms), 1 / 2 + HALF_SPACING);
  const radius = apply('sqrt', apply('abs', multiply(2, apply('log', uniform))));
  const angle = multiply(2 * Math.PI, nextUniform(terms));
  return [multiply(radius, apply('cos', angle)), multiply(radius, apply('sin', angle))];
}

export interface Normals {
  /** For each source, a number for each path. */
  readonly values: readonly Float64Array[];
  draw(): void;
}

/** `random` gives the generators their starts, which lie far apart in a period of 2¹⁹¹. */
export function createNormals(
  scope: Scope,
  paths: number,
  sources: number,
  random: Random,
): Normals {
  if (sources === 0) return { values: [], draw() {} };
  const pairs = Math.ceil(paths / 2);
  const memory = RECURRENCES.map(({ modulus }) =>
    Array.from({ length: ORDER }, () => {
      const terms = scope.backend.allocate(pairs);
      for (let i = 0; i < pairs; i++) terms[i] = Math.round(modulus * (random.uniform() - 1 / 2));
      return terms;
    }),
  );
  const values = Array.from({ length: sources }, () => scope.backend.allocate(2 * pairs));

  const terms = memory.map((arrays) => arrays.map((from) => scope.read({ from })));
  const draws = values.flatMap((to) =>
    nextNormalPair(terms).map((formula, half): Writing => ({ to, offset: half * pairs, formula })),
  );
  const updates = memory.flatMap((arrays, r) =>
    arrays.map((to, i): Writing => ({ to, formula: terms[r][i] })),
  );
  const pass = scope.compile([pairs], [...draws, ...updates]);
  return { values, draw: () => pass(0, values[0]) };
}
