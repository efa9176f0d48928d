/** The symmetry of a function about a wall: even has no slope there, odd has no value. */
export type Parity = 'even' | 'odd';

/**
 * Sines or cosines between two walls at s = 0 and s = 1. The n nodes lie at s = (j + ½)/n
 * (`centres`) or at s = j/(n − 1) (`vertices`). Mode m = 0 … n − 1 is
 *
 *     even, even: cos(π m s)         even, odd: cos(π (m + ½) s)
 *     odd, odd:   sin(π m s)         odd, even: sin(π (m + ½) s)
 *
 * except that on centres the odd-odd mode 0 stands for sin(π n s). On vertices, a node on an odd
 * wall is ignored by `forward` and set to 0 by `inverse`, and as many modes are always 0: mode
 * n − 1 if either wall is odd, and mode 0 too if both are. `inverse` ignores those modes. Vertices
 * need n ≥ 2.
 */
export interface WallBasis {
  readonly nodes: 'centres' | 'vertices';
  readonly lower: Parity;
  readonly upper: Parity;
}

/** `fourier`: mode m is exp(2πi·m·j/n) at node j, for −n/2 < m ≤ n/2. */
export type AxisBasis = 'fourier' | WallBasis;

export interface TransformSpec {
  /** One to three sizes, of any length. Values are real and dense, with the first axis fastest. */
  readonly shape: readonly number[];
  readonly bases: readonly AxisBasis[];
}

/**
 * Between values and the coefficients c of values = Σ c·(product of the axes' modes).
 *
 * The order of the coefficients is the backend's own, and `modeNumbers` tells it. It depends only
 * on the shape and on which axes are Fourier axes. With a Fourier axis, coefficients are complex:
 * all real parts, then all imaginary parts. Along one Fourier axis only m ≥ 0 is stored, since the
 * rest are complex conjugates; where stored coefficients break that symmetry, `inverse` gives the
 * real part of the sum. There may be padding, which repeats the mode numbers of an earlier
 * coefficient, is written as 0 by `forward` and is ignored by `inverse`. What is ignored must still
 * be finite.
 */
export interface Transform {
  /** Coefficients in each part. */
  readonly modes: number;
  /** 2 if the coefficients are complex. */
  readonly parts: 1 | 2;
  /** For each coefficient, its m along that axis. */
  modeNumbers(axis: number): Int32Array;
  /**
   * Neither direction changes its input. The arrays are the backend's, or subarrays of them, and
   * must not overlap. One that is too short is refused; of a longer one, only the start is used.
   */
  forward(values: Float64Array, coefficients: Float64Array): void;
  inverse(coefficients: Float64Array, values: Float64Array): void;
}
