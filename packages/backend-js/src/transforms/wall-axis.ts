import type { WallBasis } from '@nagumo/core';
import { createDft, multiply, phases } from './dft.js';
import { linesAlong } from './lines.js';

/** A sine or cosine transform along one axis of a real array, in place. */
export interface WallAxis {
  forward(data: Float64Array): void;
  inverse(data: Float64Array): void;
}

/**
 * With N intervals, node j lies at s = (j + a)/N, and mode m is the cosine or sine of π(k + δ)s,
 * where k is m or stands in for it. Such a mode is the real part of
 *
 *     nodePhase[j] · exp(−2πi·j·k/2N) · modePhase[k],
 *
 * so sums over nodes and sums over modes are both transforms of length 2N. The modes are orthogonal
 * under the midpoint rule on centres, and under the trapezoidal rule on vertices.
 */
export function createWallAxis(shape: readonly number[], axis: number, basis: WallBasis): WallAxis {
  const n = shape[axis];
  const { starts, stride } = linesAlong(shape, axis);
  const onCentres = basis.nodes === 'centres';
  const intervals = onCentres ? n : n - 1;
  const a = onCentres ? 0.5 : 0;
  const delta = basis.lower === basis.upper ? 0 : 0.5;
  const quarterTurn = basis.lower === 'odd' ? Math.PI / 2 : 0;

  const nodePhases = phases(n, (j) => (-Math.PI * delta * j) / intervals);
  const modePhases = phases(intervals + 1, (k) => {
    return quarterTurn - (Math.PI * (k + delta) * a) / intervals;
  });
  const frequencies = Int32Array.from({ length: n }, (_, m) => m);
  if (onCentres && basis.lower === 'odd' && basis.upper === 'odd') frequencies[0] = n;

  const nodeWeights = quadratureWeights(n, basis);
  const inverseNorms = Float64Array.from(frequencies, (k, m) => {
    if (isAlwaysZero(m, n, basis)) return 0;
    const hasConstantSquare = (k + delta) % intervals === 0;
    return (hasConstantSquare ? 1 : 2) / intervals;
  });

  const dft = createDft(2 * intervals);
  const line = new Float64Array(4 * intervals);
  return {
    forward(data) {
      for (const start of starts) {
        line.fill(0);
        for (let j = 0; j < n; j++) line[2 * j] = nodeWeights[j] * data[start + j * stride];
        multiply(line, nodePhases);
        dft(line);
        multiply(line, modePhases);
        for (let m = 0; m < n; m++) {
          data[start + m * stride] = inverseNorms[m] * line[2 * frequencies[m]];
        }
      }
    },
    inverse(data) {
      for (const start of starts) {
        line.fill(0);
        for (let m = 0; m < n; m++) {
          if (inverseNorms[m] !== 0) line[2 * frequencies[m]] = data[start + m * stride];
        }
        multiply(line, modePhases);
        dft(line);
        multiply(line, nodePhases);
        for (let j = 0; j < n; j++) {
          data[start + j * stride] = nodeWeights[j] === 0 ? 0 : line[2 * j];
        }
      }
    },
  };
}

function quadratureWeights(n: number, { nodes, lower, upper }: WallBasis): Float64Array {
  const weights = new Float64Array(n).fill(1);
  if (nodes === 'vertices') {
    weights[0] = lower === 'odd' ? 0 : 0.5;
    weights[n - 1] = upper === 'odd' ? 0 : 0.5;
  }
  return weights;
}

function isAlwaysZero(m: number, n: number, { nodes, lower, upper }: WallBasis): boolean {
  if (nodes === 'centres') return false;
  if (m === 0) return lower === 'odd' && upper === 'odd';
  return m === n - 1 && (lower === 'odd' || upper === 'odd');
}
