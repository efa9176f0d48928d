import type {
  Combination,
  ModalAlgebra,
  ModalTable,
  ModeFunctions,
} from '@nagumo/numerics/internal';

/**
 * A sum of coefficients applied to sums of vectors: `{ E: { u: 1 }, B: { n2: 1, n3: 1 } }` is
 * E·u + h·B·(n₂ + n₃). Vectors named `n1`, `n2`, … are values of N, and come with a factor h.
 */
export type Sum = Readonly<Record<string, Readonly<Record<string, number>>>>;

export interface CompiledSums {
  /** One for each sum. */
  readonly combinations: readonly Combination[];
  /** Readies them for a step. It costs nothing if the step is as before. */
  readonly tabulate: (h: number) => void;
}

/** `slots` gives each vector's place in the list that the combinations will be handed. */
export function compileSums(
  algebra: ModalAlgebra,
  sums: readonly Sum[],
  slots: ReadonlyMap<string, number>,
  coefficients: ModeFunctions,
): CompiledSums {
  const tables = new Map<string, ModalTable>();
  const slotCount = 1 + Math.max(...slots.values());

  const combinations = sums.map((sum) => {
    const terms = Object.entries(sum).map(([coefficient, byName]) => {
      const table = tables.get(coefficient) ?? algebra.createTable();
      tables.set(coefficient, table);
      const [weights, stepWeights] = [0, 1].map(() => new Array<number>(slotCount).fill(0));
      for (const [name, weight] of Object.entries(byName)) {
        (name.startsWith('n') ? stepWeights : weights)[slots.get(name) ?? NaN] = weight;
      }
      return { table, weights, stepWeights };
    });
    return algebra.combination(terms);
  });
  return { combinations, tabulate: algebra.tabulator(tables, coefficients) };
}
