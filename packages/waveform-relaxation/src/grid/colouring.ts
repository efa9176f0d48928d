import { denseStrides, product } from '@nagumo/numerics/internal';

export interface Colouring {
  readonly colours: Int32Array;
  readonly count: number;
}

export interface NodeColours {
  /** Nodes of one colour hardly feel each other, so they can be probed together. */
  readonly probes: Colouring;
  /** Gauss-Seidel takes these one after another. */
  readonly order: Colouring;
}

/**
 * Greedy colours in which no node shares its colour with one that enters its rates, or whose rates
 * it enters. For three-, five- and seven-point stencils this is the red-black ordering, except
 * along the seam of a periodic axis with an odd number of nodes.
 */
export function stencilColours(
  cells: number,
  neighboursOf: (node: number) => readonly number[],
): NodeColours {
  const colours = new Int32Array(cells);
  /** For nodes still to come: the colours of earlier nodes that read them. */
  const barred = new Map<number, number[]>();
  let count = 1;
  for (let node = 0; node < cells; node++) {
    const neighbours = neighboursOf(node);
    const taken = barred.get(node) ?? [];
    barred.delete(node);
    for (const other of neighbours) if (other < node) taken.push(colours[other]);
    while (taken.includes(colours[node])) colours[node]++;
    count = Math.max(count, colours[node] + 1);
    for (const other of neighbours) {
      if (other > node) barred.set(other, [...(barred.get(other) ?? []), colours[node]]);
    }
  }
  return { probes: { colours, count }, order: { colours, count } };
}

/** By dimension. The weights of a spectral second derivative fall as 1/distance². */
const PROBE_SPACING = [8, 6, 4];

/** Where every node feels every other: probes a few nodes apart, and the red-black order. */
export function latticeColours(shape: readonly number[]): NodeColours {
  const spacing = PROBE_SPACING[shape.length - 1];
  const strides = denseStrides(shape);
  const [probes, order] = [0, 1].map(() => new Int32Array(product(shape)));
  for (let node = 0; node < probes.length; node++) {
    shape.forEach((size, axis) => {
      const index = Math.floor(node / strides[axis]) % size;
      probes[node] = probes[node] * spacing + (index % spacing);
      order[node] = (order[node] + index) % 2;
    });
  }
  return {
    probes: { colours: probes, count: spacing ** shape.length },
    order: { colours: order, count: 2 },
  };
}
