/** Which of its two values a function has at a jump. */
export type Side = 'before' | 'after';

/** The Lagrange polynomials of some nodes. */
export class LagrangeBasis {
  /** The leading coefficient of each, 1/Π(xₖ − xⱼ). */
  readonly leading: Float64Array;
  private readonly values: Float64Array;

  constructor(readonly nodes: readonly number[]) {
    this.leading = Float64Array.from(nodes, (node) =>
      nodes.reduce((factor, other) => (other === node ? factor : factor / (node - other)), 1),
    );
    this.values = new Float64Array(nodes.length);
  }

  /** The result is valid until the next call. */
  at(x: number): Float64Array {
    const { nodes, leading, values } = this;
    for (let k = 0, lower = 1; k < nodes.length; lower *= x - nodes[k++]) {
      values[k] = leading[k] * lower;
    }
    for (let k = nodes.length - 1, upper = 1; k >= 0; upper *= x - nodes[k--]) values[k] *= upper;
    return values;
  }

  slopesAt(x: number): number[] {
    const { nodes, leading } = this;
    return nodes.map((_, k) => {
      let [value, slope] = [1, 0];
      nodes.forEach((node, j) => {
        if (j !== k) [value, slope] = [value * (x - node), slope * (x - node) + value];
      });
      return leading[k] * slope;
    });
  }
}

/**
 * A vector function of time from 0 on: on each piece the polynomial through its values at the same
 * shares of the piece. It holds no slopes, which a stiff system gives far less exactly than values.
 */
export class Piecewise {
  /** The ends of the pieces. */
  readonly times: number[] = [0];
  private values = new Float64Array(0);

  constructor(
    readonly size: number,
    readonly basis: LagrangeBasis,
  ) {}

  get count(): number {
    return this.times.length - 1;
  }

  get end(): number {
    return this.times[this.count];
  }

  /** Adds a piece, given its values at the nodes. */
  append(end: number, samples: readonly Float64Array[]): void {
    const { size } = this;
    let next = this.count * samples.length * size;
    if (next === this.values.length) {
      const larger = new Float64Array(Math.max(4 * next, 256 * samples.length * size));
      larger.set(this.values);
      this.values = larger;
    }
    for (const sample of samples) for (let i = 0; i < size; i++) this.values[next++] = sample[i];
    this.times.push(end);
  }

  /** Adds another function's course over [from, to], and returns the shift of its times. */
  appendPart(source: Piecewise, from: number, to: number): number {
    const shift = this.end - from;
    const { nodes } = this.basis;
    const samples = nodes.map(() => new Float64Array(this.size));
    for (let piece = source.pieceAt(from); piece < source.count; piece++) {
      const start = Math.max(from, source.times[piece]);
      const end = Math.min(to, source.times[piece + 1]);
      if (start >= to) break;
      const isWhole = start === source.times[piece] && end === source.times[piece + 1];
      for (let k = 0; k < nodes.length; k++) {
        if (isWhole) source.readNode(piece, k, samples[k]);
        else source.readPiece(piece, start + nodes[k] * (end - start), samples[k]);
      }
      this.append(end + shift, samples);
    }
    return shift;
  }

  pieceAt(t: number, side: Side = 'after'): number {
    const { times } = this;
    let low = 0;
    let high = this.count - 1;
    while (low < high) {
      const middle = (low + high + 1) >> 1;
      if (times[middle] < t || (side === 'after' && times[middle] === t)) low = middle;
      else high = middle - 1;
    }
    return low;
  }

  nodeValue(piece: number, node: number, entry: number): number {
    return this.values[(piece * this.basis.nodes.length + node) * this.size + entry];
  }

  at(
    t: number,
    side: Side = 'after',
    into: Float64Array = new Float64Array(this.size),
  ): Float64Array {
    this.readPiece(this.pieceAt(t, side), t, into);
    return into;
  }

  /** One entry's derivative in time. */
  slopeAt(t: number, entry: number): number {
    const piece = this.pieceAt(t);
    const length = this.times[piece + 1] - this.times[piece];
    const slopes = this.basis.slopesAt((t - this.times[piece]) / length);
    return slopes.reduce((sum, w, k) => sum + w * this.nodeValue(piece, k, entry), 0) / length;
  }

  private readNode(piece: number, node: number, into: Float64Array): void {
    for (let i = 0; i < this.size; i++) into[i] = this.nodeValue(piece, node, i);
  }

  private readPiece(piece: number, t: number, into: Float64Array): void {
    const { size, values, times } = this;
    const weights = this.basis.at((t - times[piece]) / (times[piece + 1] - times[piece]) || 0);
    const first = piece * weights.length * size;
    for (let i = 0; i < size; i++) {
      let sum = 0;
      for (let k = 0; k < weights.length; k++) sum += weights[k] * values[first + k * size + i];
      into[i] = sum;
    }
  }
}
