import type { SparseMatrix } from './sparse-matrix.js';

/** Undirected: node i is joined to neighbours[starts[i] … starts[i + 1] − 1]. */
export interface NodeGraph {
  readonly nodes: number;
  readonly starts: Int32Array;
  readonly neighbours: Int32Array;
}

/** Joins two nodes if any field at one enters the row of any field at the other. */
export function nodeGraph({ size, rowStarts, columns }: SparseMatrix, fields: number): NodeGraph {
  const nodes = size / fields;
  function forEachLink(visit: (from: number, to: number) => void): void {
    for (let row = 0; row < size; row++) {
      const node = row % nodes;
      for (let e = rowStarts[row]; e < rowStarts[row + 1]; e++) {
        const other = columns[e] % nodes;
        if (other === node) continue;
        visit(node, other);
        visit(other, node);
      }
    }
  }
  const ends = new Int32Array(nodes + 1);
  forEachLink((from) => ends[from + 1]++);
  for (let node = 0; node < nodes; node++) ends[node + 1] += ends[node];
  const links = new Int32Array(ends[nodes]);
  forEachLink((from, to) => (links[ends[from]++] = to));

  const starts = new Int32Array(nodes + 1);
  const lastSeenFrom = new Int32Array(nodes).fill(-1);
  for (let node = 0, e = 0, kept = 0; node < nodes; node++) {
    for (; e < ends[node]; e++) {
      if (lastSeenFrom[links[e]] === node) continue;
      lastSeenFrom[links[e]] = node;
      links[kept++] = links[e];
    }
    starts[node + 1] = kept;
  }
  return { nodes, starts, neighbours: links.subarray(0, starts[nodes]) };
}

/** A numbering of the nodes in which each comes before the one from which it was reached. */
export interface Ordering {
  /** Each node's place. */
  readonly places: Int32Array;
  /** For each place, the place from which it was reached; −1 at a root. */
  readonly parents: Int32Array;
  /** The links to parents are all the links. */
  readonly isForest: boolean;
  /** The greatest distance between the places of two neighbours. */
  readonly bandwidth: number;
}

/** Reversed breadth-first search from a far end of each component (Cuthill and McKee 1969). */
export function orderNodes({ nodes, starts, neighbours }: NodeGraph): Ordering {
  const queue = new Int32Array(nodes);
  const reachedFrom = new Int32Array(nodes);
  const visits = new Uint8Array(nodes);

  /** Lists the root's component from `first` on, and returns where the list ends. */
  function search(root: number, first: number): number {
    const visit = ++visits[root];
    let end = first;
    queue[end++] = root;
    reachedFrom[root] = -1;
    for (let next = first; next < end; next++) {
      const node = queue[next];
      for (let e = starts[node]; e < starts[node + 1]; e++) {
        const other = neighbours[e];
        if (visits[other] === visit) continue;
        visits[other] = visit;
        reachedFrom[other] = node;
        queue[end++] = other;
      }
    }
    return end;
  }

  let components = 0;
  for (let node = 0, listed = 0; node < nodes; node++) {
    if (visits[node] > 0) continue;
    const farthest = queue[search(node, listed) - 1];
    listed = search(farthest, listed);
    components++;
  }

  const places = new Int32Array(nodes);
  for (let i = 0; i < nodes; i++) places[queue[i]] = nodes - 1 - i;
  const parents = new Int32Array(nodes);
  let bandwidth = 0;
  for (let node = 0; node < nodes; node++) {
    parents[places[node]] = reachedFrom[node] < 0 ? -1 : places[reachedFrom[node]];
    for (let e = starts[node]; e < starts[node + 1]; e++) {
      bandwidth = Math.max(bandwidth, places[neighbours[e]] - places[node]);
    }
  }
  return { places, parents, bandwidth, isForest: starts[nodes] === 2 * (nodes - components) };
}

/** Where each entry of a state stands when nodes are in order, each with its fields together. */
export function interleavedPlaces({ places }: Ordering, fields: number): Int32Array {
  const nodes = places.length;
  const result = new Int32Array(nodes * fields);
  for (let field = 0; field < fields; field++) {
    for (let node = 0; node < nodes; node++) {
      result[field * nodes + node] = places[node] * fields + field;
    }
  }
  return result;
}
