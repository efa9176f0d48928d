// Nodes at the root, at junctions and tips, and evenly between them. The compartment of a node holds
// the nearer half of each edge that meets it, so areas and volumes are exact at any spacing.
import type { CablePiece, CompartmentQuantity, Morphology } from '@nagumo/core';
import { areaOf, cutEvenly, lengthOf, resistanceOf, volumeOf, type Frustum } from './frustum.js';
import type { Shape } from './sections.js';
import { SOMA } from './soma.js';

/** SWC's types 1 to 4. As names, they give that type's share of a compartment's membrane. */
const typeNames = ['soma', 'axon', 'basal', 'apical'] as const;
const geometryNames = ['x', 'y', 'z', 'distance', 'radius', 'type', 'area', 'volume'] as const;
export const quantityNames = [...geometryNames, ...typeNames];

export type Quantity = CompartmentQuantity | (typeof typeNames)[number];
type Quantities = Record<Quantity, Float64Array>;

export interface DividedTree {
  readonly morphology: Morphology;
  readonly atNodes: Quantities;
  /** Midway to each node's parent; `area` and `volume` are the whole edge's. */
  readonly onEdges: Quantities;
}

interface Patch {
  readonly type: number;
  readonly area: number;
  readonly volume: number;
  readonly radius: number;
}

interface Site {
  readonly position: readonly number[];
  readonly distance: number;
  readonly patches: Patch[];
}

const meanRadius = ({ radii }: Frustum): number => (radii[0] + radii[1]) / 2;

function patchesOf(chain: readonly Frustum[], type: number): Patch[] {
  return chain.map((frustum) => ({
    type,
    area: areaOf(frustum),
    volume: volumeOf(frustum),
    radius: meanRadius(frustum),
  }));
}

function tabulate(sites: readonly Site[]): Quantities {
  const columns = quantityNames.map((name) => [name, new Float64Array(sites.length)]);
  const table = Object.fromEntries(columns) as Quantities;
  sites.forEach(({ position, distance, patches }, site) => {
    [table.x[site], table.y[site], table.z[site]] = position;
    table.distance[site] = distance;
    const areaByType = new Map<number, number>();
    for (const { type, area, volume, radius } of patches) {
      table.area[site] += area;
      table.volume[site] += volume;
      table.radius[site] += area * radius;
      areaByType.set(type, (areaByType.get(type) ?? 0) + area);
    }
    table.radius[site] /= table.area[site];
    table.type[site] = [...areaByType].reduce((best, next) => (next[1] > best[1] ? next : best))[0];
    typeNames.forEach((name, index) => {
      table[name][site] = (areaByType.get(index + 1) ?? 0) / table.area[site];
    });
  });
  return table;
}

function piecesOf(edge: readonly Frustum[], node: number): CablePiece[] {
  const length = lengthOf(edge);
  let covered = 0;
  return edge.map((frustum) => {
    const start = covered / length;
    covered += frustum.length;
    const { from, to } = frustum;
    return { node, from, to, shares: [start, covered / length], radius: meanRadius(frustum) };
  });
}

/** `edgeCounts` says into how many edges each section is cut. */
export function divide(
  { root, sections, spheres }: Shape,
  edgeCounts: readonly number[],
): DividedTree {
  const nodes: Site[] = [{ position: root.position, distance: 0, patches: [] }];
  const midpoints = [nodes[0]]; // the root has no edge, and stands in for it
  const [parents, lengths, crossSections] = [[-1], [0], [0]];
  const pieces: CablePiece[] = [];
  const lastNodes = new Map([[-1, 0]]);

  function addNode(parent: number, near: Frustum[], far: Frustum[], type: number): number {
    const edge = [...near, ...far];
    const length = lengthOf(edge);
    const { distance, patches } = nodes[parent];
    for (const patch of patchesOf(near, type)) patches.push(patch);
    for (const piece of piecesOf(edge, nodes.length)) pieces.push(piece);
    parents.push(parent);
    lengths.push(length);
    crossSections.push(length / edge.reduce((sum, frustum) => sum + resistanceOf(frustum), 0));
    const [middle, end] = [far[0].from, far[far.length - 1].to];
    midpoints.push({
      position: middle,
      distance: distance + length / 2,
      patches: patchesOf(edge, type),
    });
    nodes.push({ position: end, distance: distance + length, patches: patchesOf(far, type) });
    return nodes.length - 1;
  }

  sections.forEach(({ parent, type, frusta }, section) => {
    const halves = cutEvenly(frusta, 2 * edgeCounts[section]);
    let node = lastNodes.get(parent) ?? 0;
    for (let half = 0; half < halves.length; half += 2) {
      node = addNode(node, halves[half], halves[half + 1], type);
    }
    lastNodes.set(section, node);
  });
  for (const { section, centre, radius } of spheres) {
    const node = lastNodes.get(section) ?? 0;
    const area = 4 * Math.PI * radius ** 2;
    nodes[node].patches.push({ type: SOMA, area, volume: (area * radius) / 3, radius });
    pieces.push({ node, from: centre, to: centre, shares: [1, 1], radius });
  }

  const atNodes = tabulate(nodes);
  const { x, y, z, distance, radius, type, area, volume } = atNodes;
  const compartments = { parent: parents, x, y, z, distance, radius, type, area, volume };
  const edges = { length: lengths, crossSection: crossSections };
  return { morphology: { compartments, edges, pieces }, atNodes, onEdges: tabulate(midpoints) };
}

/** The fewest equal edges, in each section, that are no longer than the spacing. */
export function edgesWithin(lengths: readonly number[], spacing: number): number[] {
  return lengths.map((length) => Math.max(1, Math.ceil(length / spacing - 1e-9)));
}

/** Shares out a number of edges, at least one to a section, as evenly in length as it can. */
export function shareOutEdges(lengths: readonly number[], edges: number): number[] {
  const total = lengths.reduce((sum, length) => sum + length, 0);
  // At this spacing, rounding up cannot exceed the number, and leaves at most one for each section.
  const counts = edgesWithin(lengths, total / (edges - lengths.length));
  const spare = edges - counts.reduce((sum, count) => sum + count, 0);
  const spacingOf = (section: number): number => lengths[section] / counts[section];
  const coarsestFirst = [...lengths.keys()].sort((a, b) => spacingOf(b) - spacingOf(a));
  for (const section of coarsestFirst.slice(0, spare)) counts[section]++;
  return counts;
}
