import type { AxisBasis, WallBasis } from '@nagumo/core';

/**
 * Any basis for n real values, as a Fourier series. The values are extended to `length` samples,
 * y[p] = signs[p]·value[nodes[p]], on which every mode is Re(φ·exp(2πi·p·(k + shift)/length)) for
 * some frequency k and phase φ. As y is real, frequency k carries the same as its mirror image,
 * length − k − 2·shift, and the two hold at most two real coefficients between them.
 */
export interface RealBasis {
  readonly length: number;
  readonly shift: 0 | 0.5;
  readonly nodes: Int32Array;
  readonly signs: Float64Array;
  /** The one or two coefficients whose frequency is k or its mirror image. */
  modesAt(k: number): readonly Mode[];
}

interface Mode {
  readonly number: number;
  /** 1 for the imaginary part of a Fourier coefficient. */
  readonly part: 0 | 1;
  /** φ for the frequency that was asked for; 0 for a mode that is always 0. */
  readonly re: number;
  readonly im: number;
}

export function mirrorOf(k: number, length: number, shift: number): number {
  return (length - k - 2 * shift) % length;
}

export function isOnOddWall(n: number, basis: AxisBasis, node: number): boolean {
  if (basis === 'fourier' || basis.nodes === 'centres') return false;
  return (node === 0 && basis.lower === 'odd') || (node === n - 1 && basis.upper === 'odd');
}

export function isVanishingMode(n: number, basis: AxisBasis, m: number): boolean {
  if (basis === 'fourier' || basis.nodes === 'centres') return false;
  if (m === 0) return basis.lower === 'odd' && basis.upper === 'odd';
  return m === n - 1 && (basis.lower === 'odd' || basis.upper === 'odd');
}

export function realBasis(n: number, basis: AxisBasis): RealBasis {
  return basis === 'fourier' ? fourierBasis(n) : wallBasis(n, basis);
}

function fourierBasis(n: number): RealBasis {
  return {
    length: n,
    shift: 0,
    nodes: Int32Array.from({ length: n }, (_, p) => p),
    signs: new Float64Array(n).fill(1),
    modesAt(k) {
      const mirror = mirrorOf(k, n, 0);
      const number = Math.min(k, mirror);
      return [
        { number, part: 0, re: k === mirror ? 1 : 2, im: 0 },
        { number, part: 1, re: 0, im: 2 * Math.sign(mirror - k) },
      ];
    },
  };
}

/**
 * The samples run over 0 ≤ s < 2, and are reflected in the upper wall at s = 1. On vertices they
 * are all the nodes. On centres every second one suffices, at s = (4p + 1)/2n (Makhoul 1980).
 */
function wallBasis(n: number, basis: WallBasis): RealBasis {
  const { lower, upper } = basis;
  const onCentres = basis.nodes === 'centres';
  const length = onCentres ? n : 2 * (n - 1);
  const shift = lower === upper ? 0 : 0.5;
  const firstSample = onCentres ? 1 / (2 * n) : 0;

  const nodes = new Int32Array(length);
  const signs = new Float64Array(length);
  for (let p = 0; p < length; p++) {
    const unfolded = onCentres ? 2 * p : p;
    const isReflected = unfolded >= n;
    nodes[p] = isReflected ? (onCentres ? 2 * n - 1 : length) - unfolded : unfolded;
    signs[p] = isReflected && upper === 'odd' ? -1 : 1;
    if (isOnOddWall(n, basis, nodes[p])) signs[p] = 0;
  }

  const modeFor = (m: number, k: number): Mode => {
    if (isVanishingMode(n, basis, m)) return { number: m, part: 0, re: 0, im: 0 };
    const isSine = lower === 'odd';
    const halfWaves = isSine && m + shift === 0 ? n : m + shift;
    const angle = Math.PI * halfWaves * firstSample;
    const re = isSine ? Math.sin(angle) : Math.cos(angle);
    const im = isSine ? -Math.cos(angle) : Math.sin(angle);
    return { number: m, part: 0, re, im: m === k ? im : -im };
  };

  return {
    length,
    shift,
    nodes,
    signs,
    modesAt(k) {
      const mirror = mirrorOf(k, length, shift);
      const numbers = k === mirror ? [k] : [k, mirror].filter((m) => m < n);
      return numbers.map((m) => modeFor(m, k));
    },
  };
}

/** Two coefficients c, and how they relate to X = Re + i·Im at one frequency. */
export interface Coupling {
  readonly modes: readonly [Mode, Mode];
  /** By rows: (c₀, c₁) from (Re, Im) in the forward direction, (Re, Im) from (c₀, c₁) back. */
  readonly matrix: readonly number[];
}

/** For X[k] = Σ y[p]·exp(−2πi·p·(k + shift)/length). A lone coefficient is found twice. */
export function forwardCoupling(basis: RealBasis, k: number, scale: number): Coupling {
  const [first, second = first] = basis.modesAt(k);
  const isOwnMirror = k === mirrorOf(k, basis.length, basis.shift);
  const row = ({ re, im }: Mode): number[] => {
    if (re === 0 && im === 0) return [0, 0];
    if (isOwnMirror) return [scale / (basis.length * re), 0];
    const squaredNorm = (basis.length * (re * re + im * im)) / 2;
    return [(scale * re) / squaredNorm, (scale * im) / squaredNorm];
  };
  return { modes: [first, second], matrix: [...row(first), ...row(second)] };
}

/** For y[p] = Σ X[k]·exp(2πi·p·(k + shift)/length), summed over all k. */
export function inverseCoupling(basis: RealBasis, k: number): Coupling {
  const [first, second = { ...first, re: 0, im: 0 }] = basis.modesAt(k);
  const isOwnMirror = k === mirrorOf(k, basis.length, basis.shift);
  const matrix = isOwnMirror
    ? [first.re, second.re, 0, 0]
    : [first.re / 2, second.re / 2, first.im / 2, second.im / 2];
  return { modes: [first, second], matrix };
}
