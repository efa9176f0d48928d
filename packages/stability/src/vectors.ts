export function dot(a: readonly number[], b: readonly number[]): number {
  return a.reduce((sum, value, i) => sum + value * b[i], 0);
}

/** origin + length·direction. */
export function along(
  origin: readonly number[],
  direction: readonly number[],
  length: number,
): number[] {
  return origin.map((value, i) => value + length * direction[i]);
}

export function scaled(vector: readonly number[], factor: number): number[] {
  return vector.map((value) => factor * value);
}

/** The first of the items with the highest score. */
export function best<Item>(items: readonly Item[], score: (item: Item) => number): Item {
  return items.reduce((leader, item) => (score(item) > score(leader) ? item : leader));
}
