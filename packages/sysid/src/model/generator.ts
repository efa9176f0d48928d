import type { Sampler } from './sampler.js';

/**
 * The adjoint Fokker-Planck operator L u = D¹u′ + D²u″ = D² e^−Φ (e^Φ u′)′, where Φ′ = D¹/D², by
 * finite volumes with no flux through the ends. It is tridiagonal and monotone, keeps constants,
 * and needs no value at an end, where an amplitude's drift is infinite.
 */
export class Generator {
  readonly width: number;
  readonly centres: Float64Array;
  /** (L u)_k = down_k (u_k−1 − u_k) + up_k (u_k+1 − u_k). */
  readonly down: Float64Array;
  readonly up: Float64Array;
  /** The log of the stationary density e^Φ/D², up to a constant. */
  readonly logDensity: Float64Array;
  /** From the first centre to the last, a quarter of a cell apart. */
  private readonly nodes: Float64Array;
  private readonly drift: Float64Array;
  private readonly diffusion: Float64Array;

  constructor(
    private readonly sample: Sampler,
    [lower, upper]: readonly [number, number],
    cells: number,
  ) {
    const width = (upper - lower) / cells;
    this.width = width;
    this.nodes = new Float64Array(4 * cells - 3).map((_, j) => lower + (0.5 + j / 4) * width);
    this.centres = new Float64Array(cells).map((_, k) => this.nodes[4 * k]);
    this.down = new Float64Array(cells);
    this.up = new Float64Array(cells);
    this.logDensity = new Float64Array(cells);
    this.drift = new Float64Array(this.nodes.length);
    this.diffusion = new Float64Array(this.nodes.length);
  }

  /** False if these parameters give no diffusion process. */
  assemble(theta: readonly number[]): boolean {
    const { drift, diffusion, width, up, down, logDensity } = this;
    this.sample(theta, this.nodes, drift, diffusion);
    for (let j = 0; j < diffusion.length; j++) if (!(diffusion[j] > 0)) return false;

    const slope = (j: number): number => drift[j] / diffusion[j];
    /** The rise of Φ over half a cell, by Simpson's rule. */
    const rise = (j: number): number => (width / 12) * (slope(j) + 4 * slope(j + 1) + slope(j + 2));
    let potential = 0;
    logDensity[0] = -Math.log(diffusion[0]);
    for (let k = 0; k < up.length - 1; k++) {
      const toFace = rise(4 * k);
      const fromFace = rise(4 * k + 2);
      up[k] = (diffusion[4 * k] * Math.exp(toFace)) / (width * width);
      down[k + 1] = (diffusion[4 * k + 4] * Math.exp(-fromFace)) / (width * width);
      if (!Number.isFinite(up[k] + down[k + 1])) return false;
      potential += toFace + fromFace;
      logDensity[k + 1] = potential - Math.log(diffusion[4 * k + 4]);
    }
    return true;
  }
}
