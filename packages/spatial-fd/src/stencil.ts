/** Weights by distance in nodes, for a spacing of 1. */
export type Stencil = ReadonlyMap<number, number>;

function convolve(a: Stencil, b: Stencil): Stencil {
  const result = new Map<number, number>();
  for (const [i, left] of a) {
    for (const [j, right] of b) result.set(i + j, (result.get(i + j) ?? 0) + left * right);
  }
  return new Map([...result].filter(([, weight]) => weight !== 0));
}

const DIFFERENCE: Stencil = new Map([
  [-1 / 2, -1],
  [1 / 2, 1],
]);
const AVERAGE: Stencil = new Map([
  [-1 / 2, 1 / 2],
  [1 / 2, 1 / 2],
]);

/** δⁿ, where δu = u(+½) − u(−½). For odd n it reads between the nodes. */
export function staggeredStencil(order: number): Stencil {
  return order === 0 ? new Map([[0, 1]]) : convolve(staggeredStencil(order - 1), DIFFERENCE);
}

/** δⁿ, averaged back onto the nodes if n is odd. */
export function centralStencil(order: number): Stencil {
  return order % 2 === 0 ? staggeredStencil(order) : convolve(staggeredStencil(order), AVERAGE);
}

/** The central stencil turns exp(ikx) into iⁿ times this times exp(ikx). */
export function centralResponse(spacing: number, k: number, order: number): number {
  const halfAngle = (k * spacing) / 2;
  const response = ((2 * Math.sin(halfAngle)) / spacing) ** order;
  return order % 2 === 0 ? response : response * Math.cos(halfAngle);
}
