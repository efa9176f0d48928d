import { nodeGraph, type NodeGraph } from './node-graph.js';
import type { SparseMatrix } from './sparse-matrix.js';

/** Which coarse node each node belongs to; −1 for a node that is coupled to no other. */
export interface Aggregates {
  readonly count: number;
  readonly of: Int32Array;
}

/** Links weaker than this share of a node's strongest do not join it to an aggregate. */
const STRONG = 0.25;

/** For each link, how strongly a field at one end is drawn to its value at the other. */
function linkStrengths(
  matrix: SparseMatrix,
  { nodes, starts, neighbours }: NodeGraph,
): Float64Array {
  const { size, rowStarts, columns, values } = matrix;
  const strengths = new Float64Array(neighbours.length);
  const linkTo = new Int32Array(nodes);
  for (let node = 0; node < nodes; node++) {
    for (let link = starts[node]; link < starts[node + 1]; link++) linkTo[neighbours[link]] = link;
    for (let row = node; row < size; row += nodes) {
      for (let e = rowStarts[row]; e < rowStarts[row + 1]; e++) {
        const other = columns[e] - (row - node);
        const isLink = other >= 0 && other < nodes && other !== node;
        if (isLink && values[e] < 0) strengths[linkTo[other]] -= values[e];
      }
    }
  }
  return strengths;
}

/**
 * Groups each node with its strongly coupled neighbours (Vaněk, Mandel and Brezina 1996): first
 * whole neighbourhoods that are still free, then each remaining node with its strongest neighbour.
 */
export function aggregate(matrix: SparseMatrix, fields: number): Aggregates {
  const graph = nodeGraph(matrix, fields);
  const { nodes, starts, neighbours } = graph;
  const strengths = linkStrengths(matrix, graph);
  const strongest = new Float64Array(nodes);
  for (let node = 0; node < nodes; node++) {
    for (let link = starts[node]; link < starts[node + 1]; link++) {
      strongest[node] = Math.max(strongest[node], strengths[link]);
    }
  }
  const isStrong = (node: number, link: number): boolean =>
    strengths[link] > STRONG * Math.max(strongest[node], strongest[neighbours[link]]) &&
    strongest[neighbours[link]] > 0;

  const seeded = new Int32Array(nodes).fill(-1);
  let count = 0;
  for (let node = 0; node < nodes; node++) {
    let [links, isFree] = [0, seeded[node] < 0];
    for (let link = starts[node]; isFree && link < starts[node + 1]; link++) {
      if (!isStrong(node, link)) continue;
      links++;
      isFree = seeded[neighbours[link]] < 0;
    }
    if (!isFree || links === 0) continue;
    for (let link = starts[node]; link < starts[node + 1]; link++) {
      if (isStrong(node, link)) seeded[neighbours[link]] = count;
    }
    seeded[node] = count++;
  }

  const of = seeded.slice();
  for (let node = 0; node < nodes; node++) {
    if (seeded[node] >= 0) continue;
    let best = 0;
    for (let link = starts[node]; link < starts[node + 1]; link++) {
      if (seeded[neighbours[link]] < 0 || strengths[link] <= best) continue;
      best = strengths[link];
      of[node] = seeded[neighbours[link]];
    }
  }
  return { count, of };
}
