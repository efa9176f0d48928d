import { clamp } from '../statistics.js';
import type { Generator } from './generator.js';

const LAGRANGE_SCALES = [-6, 2, -2, 6];

/** Reads a combination of u, u′ and u″ at points between cell centres, from the nearest cubic. */
export class Probe {
  private readonly firstCells: Int32Array;
  private readonly weights: Float64Array;

  constructor(
    private readonly grid: Pick<Generator, 'centres' | 'width'>,
    count: number,
  ) {
    this.firstCells = new Int32Array(count);
    this.weights = new Float64Array(4 * count);
  }

  /** Makes reading i equal to value·u + slope·u′ + curvature·u″ at the point. */
  aim(i: number, point: number, value: number, slope: number, curvature: number): void {
    const { centres, width } = this.grid;
    const position = (point - centres[0]) / width;
    const first = clamp(Math.floor(position) - 1, 0, centres.length - 4);
    this.firstCells[i] = first;
    for (let node = 0; node < 4; node++) {
      // Lagrange's polynomial of this node is p·q·r/scale, with the distances from the other three.
      const p = position - first - ((node + 1) % 4);
      const q = position - first - ((node + 2) % 4);
      const r = position - first - ((node + 3) % 4);
      const scale = LAGRANGE_SCALES[node];
      const weight =
        value * p * q * r +
        (slope * (p * q + q * r + r * p)) / width +
        (curvature * 2 * (p + q + r)) / (width * width);
      this.weights[4 * i + node] = weight / scale;
    }
  }

  read(i: number, u: Float64Array): number {
    const { weights } = this;
    const first = this.firstCells[i];
    let total = 0;
    for (let node = 0; node < 4; node++) total += weights[4 * i + node] * u[first + node];
    return total;
  }
}
