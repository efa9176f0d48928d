import type { Grid, Point3 } from '@nagumo/core';
import { byAxis, minus, ORIGIN, plus, times } from '../geometry/vectors.js';

/** The nodes on either side of a coordinate, and the weight of the upper one. */
interface Bracket {
  readonly lower: number;
  readonly upper: number;
  readonly share: number;
}

/** A grid, even or not, as a box of three axes. Those that it lacks have one node, at 0. */
export class Lattice {
  readonly nodes: readonly Float64Array[];
  readonly ranges: readonly (readonly [number, number])[];
  /** Zero between walls. */
  readonly periods: Point3;
  readonly sizes: Point3;
  readonly strides: Point3;
  readonly count: number;
  /** The longest side of an average cell. */
  readonly spacing: number;

  constructor({ axes }: Grid) {
    this.nodes = [0, 1, 2].map((axis) => axes[axis]?.nodes ?? Float64Array.of(0));
    this.ranges = [0, 1, 2].map((axis) => axes[axis]?.range ?? [0, 0]);
    const lengths = this.ranges.map(([lower, upper]) => upper - lower);
    this.periods = byAxis((axis) => (axes[axis]?.periodic ? lengths[axis] : 0));
    this.sizes = byAxis((axis) => this.nodes[axis].length);
    this.strides = [1, this.sizes[0], this.sizes[0] * this.sizes[1]];
    this.count = this.strides[2] * this.sizes[2];
    this.spacing = Math.max(...lengths.map((length, axis) => length / this.sizes[axis]));
  }

  indexOf(node: number, axis: number): number {
    return Math.floor(node / this.strides[axis]) % this.sizes[axis];
  }

  positionOf(node: number): Point3 {
    return byAxis((axis) => this.nodes[axis][this.indexOf(node, axis)]);
  }

  /** Along a periodic axis, the index may be one beyond either end. */
  coordinate(axis: number, index: number): number {
    const laps = Math.floor(index / this.sizes[axis]);
    return this.nodes[axis][index - laps * this.sizes[axis]] + laps * this.periods[axis];
  }

  /** The node one step up or down an axis, or −1 beyond a wall. */
  neighbour(node: number, axis: number, step: 1 | -1): number {
    const index = this.indexOf(node, axis) + step;
    const size = this.sizes[axis];
    if (index >= 0 && index < size) return node + step * this.strides[axis];
    return this.periods[axis] > 0 ? node - step * (size - 1) * this.strides[axis] : -1;
  }

  /** The whole periods by which a vector is longer than its shortest image. */
  laps(vector: Point3): Point3 {
    return byAxis((axis) => {
      const period = this.periods[axis];
      return period && period * Math.round(vector[axis] / period);
    });
  }

  /** The shortest way from one point to another, which may cross periodic sides. */
  way(from: Point3, to: Point3): Point3 {
    const vector = minus(to, from);
    return minus(vector, this.laps(vector));
  }

  /** The image of a point in the box. */
  wrap(point: Point3): Point3 {
    return byAxis((axis) => {
      const period = this.periods[axis];
      return (
        point[axis] - (period && period * Math.floor((point[axis] - this.ranges[axis][0]) / period))
      );
    });
  }

  /** Without regard to periodic sides. */
  nearestNode(point: Point3): number {
    let node = 0;
    for (let axis = 0; axis < 3; axis++) {
      const { lower, upper, share } = this.bracketBetweenWalls(axis, point[axis]);
      node += (share < 0.5 ? lower : upper) * this.strides[axis];
    }
    return node;
  }

  /** A central difference, or a one-sided one beside a wall or the edge of a mask. */
  slope(field: Float64Array, node: number, axis: number): number {
    const index = this.indexOf(node, axis);
    const before = this.neighbour(node, axis, -1);
    const after = this.neighbour(node, axis, 1);
    const hasBefore = before >= 0 && !Number.isNaN(field[before]);
    const hasAfter = after >= 0 && !Number.isNaN(field[after]);
    const rise = field[hasAfter ? after : node] - field[hasBefore ? before : node];
    if (!hasBefore && !hasAfter) return rise;
    const from = this.coordinate(axis, hasBefore ? index - 1 : index);
    return rise / (this.coordinate(axis, hasAfter ? index + 1 : index) - from);
  }

  gradient(field: Float64Array, node: number): Point3 {
    return [this.slope(field, node, 0), this.slope(field, node, 1), this.slope(field, node, 2)];
  }

  /** Trilinear, over those of the eight nodes around a point at which the vector is not NaN. */
  interpolate(point: Point3, vectorAt: (node: number) => Point3): Point3 {
    const brackets = [0, 1, 2].map((axis) => this.bracket(axis, point[axis]));
    let [sum, total] = [ORIGIN, 0];
    for (let corner = 0; corner < 8; corner++) {
      let [node, weight] = [0, 1];
      brackets.forEach(({ lower, upper, share }, axis) => {
        const isUpper = (corner >> axis) & 1;
        node += (isUpper ? upper : lower) * this.strides[axis];
        weight *= isUpper ? share : 1 - share;
      });
      if (weight === 0) continue;
      const vector = vectorAt(node);
      if (vector.some(Number.isNaN)) continue;
      sum = plus(sum, times(weight, vector));
      total += weight;
    }
    return times(1 / (total || 1), sum);
  }

  gradientAt(field: Float64Array, point: Point3): Point3 {
    return this.interpolate(point, (node) => this.gradient(field, node));
  }

  private bracket(axis: number, coordinate: number): Bracket {
    const [nodes, period] = [this.nodes[axis], this.periods[axis]];
    if (period === 0) return this.bracketBetweenWalls(axis, coordinate);
    const x = coordinate - period * Math.floor((coordinate - nodes[0]) / period);
    const last = nodes.length - 1;
    if (x <= nodes[last]) return this.bracketBetweenWalls(axis, x);
    return { lower: last, upper: 0, share: (x - nodes[last]) / (nodes[0] + period - nodes[last]) };
  }

  private bracketBetweenWalls(axis: number, x: number): Bracket {
    const nodes = this.nodes[axis];
    let lower = 0;
    let upper = nodes.length - 1;
    if (x <= nodes[lower]) return { lower, upper: lower, share: 0 };
    if (x >= nodes[upper]) return { lower: upper, upper, share: 0 };
    while (upper - lower > 1) {
      const middle = (lower + upper) >> 1;
      if (nodes[middle] <= x) lower = middle;
      else upper = middle;
    }
    return { lower, upper, share: (x - nodes[lower]) / (nodes[upper] - nodes[lower]) };
  }
}
