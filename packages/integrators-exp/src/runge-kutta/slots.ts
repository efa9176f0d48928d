import type { Sum } from '../sums.js';

/** The slots of `u` and `n1`, which outlast an attempt so that it can be repeated. */
export const [CURRENT, FIRST_SLOPE] = [0, 1];

/**
 * The slot of each vector that an attempt names, and of its result, `next`. Steps are limited by
 * memory traffic, so a slot is reused as soon as it is free, and a sum overwrites an operand where
 * it can. `stages` holds the sums for y2, y3, …; `error` is formed after the result.
 */
export function assignSlots(
  stages: readonly Sum[],
  result: Sum,
  error: Sum = {},
): ReadonlyMap<string, number> {
  const operandsOf = (sum: Sum): string[] => Object.values(sum).flatMap(Object.keys);
  const writes = [
    ...stages.flatMap((sum, i) => [
      { name: `y${i + 2}`, operands: operandsOf(sum), inPlace: true },
      { name: `n${i + 2}`, operands: [`y${i + 2}`], inPlace: false },
    ]),
    { name: 'next', operands: operandsOf(result), inPlace: true },
  ];

  const slots = new Map([
    ['u', CURRENT],
    ['n1', FIRST_SLOPE],
  ]);
  writes.forEach(({ name, inPlace }, index) => {
    const readers = writes.slice(inPlace ? index + 1 : index);
    const needed = [
      'u',
      'n1',
      ...readers.flatMap(({ operands }) => operands),
      ...operandsOf(error),
    ];
    const taken = new Set(needed.map((other) => slots.get(other)));
    const inOrderOfWriting = [...slots.values()];
    const free = inOrderOfWriting.findLast((slot) => !taken.has(slot));
    slots.set(name, free ?? new Set(inOrderOfWriting).size);
  });
  return slots;
}
