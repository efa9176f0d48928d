import { describe, expect, it } from 'vitest';
import { ark4, ars443, imexEuler, lawsonMorris } from '../src/additive/tableaux';

const PARTS = ['implicit', 'explicit'];
const dot = (a, b) => a.reduce((sum, value, i) => sum + value * b[i], 0);

/**
 * Every rooted tree of this order whose inner vertices each take one of the two parts, as its
 * vector of stage weights Φ and its density γ. The order conditions are b·Φ = 1/γ.
 */
function trees(tableau, order: number) {
  if (order === 1) return [{ weights: tableau.c.map(() => 1), density: 1 }];
  const grown = [];
  for (let size = 1; size < order; size++) {
    for (const trunk of trees(tableau, order - size)) {
      for (const branch of trees(tableau, size)) {
        for (const part of PARTS) {
          grown.push({
            weights: trunk.weights.map((w, i) => w * dot(tableau[part].a[i], branch.weights)),
            density: (trunk.density / (order - size)) * branch.density * order,
          });
        }
      }
    }
  }
  return grown;
}

/** The worst defect among the conditions of one order, at the fraction θ of the step. */
function defect(tableau, order: number, weightsOf, theta = 1) {
  const defects = trees(tableau, order).flatMap(({ weights, density }) =>
    PARTS.map((part) => Math.abs(dot(weightsOf(part), weights) - theta ** order / density)),
  );
  return Math.max(...defects);
}

function orderOf(tableau, weightsOf, theta = 1) {
  let order = 0;
  while (defect(tableau, order + 1, weightsOf, theta) < 1e-14) order++;
  return order;
}

/** The amplification of v′ = λv in one part alone, with z = hλ. */
function amplification({ a, b }, z: number) {
  const stages = [];
  a.forEach((row, i) => stages.push((1 + z * dot(stages, row)) / (1 - z * (row[i] ?? 0))));
  return 1 + z * dot(b, stages);
}

describe.each(Object.entries({ imexEuler, lawsonMorris, ars443, ark4 }))('%s', (_, tableau) => {
  it('meets every condition of its order, the coupling ones too, and not of the next', () => {
    expect(orderOf(tableau, (part) => tableau[part].b)).toBe(tableau.order);
  });

  it('has rows that sum to its nodes', () => {
    for (const part of PARTS) {
      const sums = tableau[part].a.map((row) => row.reduce((a, b) => a + b, 0));
      expect(sums).toEqual(tableau.c.map((node) => expect.closeTo(node, 14)));
    }
  });

  it('damps the stiffest modes of L', () => {
    expect(Math.abs(amplification(tableau.implicit, -1e6))).toBeLessThan(1e-4);
  });

  it('is stable in N up to its declared limit, and no further', () => {
    const { explicit, stabilityLimit } = tableau;
    expect(Math.abs(amplification(explicit, -stabilityLimit))).toBeLessThanOrEqual(1);
    expect(Math.abs(amplification(explicit, -1.01 * stabilityLimit))).toBeGreaterThan(1);
  });
});

it.each([lawsonMorris, ark4])('an embedded method is one order lower', (tableau) => {
  expect(orderOf(tableau, (part) => tableau[part].embedded)).toBe(tableau.order - 1);
});

it('the dense output of ark4 has order 3, and ends at the result', () => {
  const weightsAt = (theta) => ark4.dense.map((row) => dot(row, [theta, theta ** 2, theta ** 3]));
  for (const theta of [0.2, 0.5, 0.9]) {
    expect(orderOf(ark4, () => weightsAt(theta), theta)).toBe(3);
  }
  expect(weightsAt(1)).toEqual(ark4.implicit.b.map((weight) => expect.closeTo(weight, 13)));
});
