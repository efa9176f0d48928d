// Fractional differences on the nodes 0 … N of a line, for a spacing of 1. The wall nodes 0 and N
// have empty rows. Beyond each wall a field keeps the wall's value, so every row sums to 0.
import type { AXIS_SCHEMES } from '@nagumo/numerics/internal';
import { gamma } from './gamma.js';

export type LineScheme = (typeof AXIS_SCHEMES)[number];

type Rows = Float64Array[];

function interiorRows(size: number, fill: (row: Float64Array, l: number) => void): Rows {
  return Array.from({ length: size }, (_, l) => {
    const row = new Float64Array(size);
    if (l > 0 && l < size - 1) fill(row, l);
    return row;
  });
}

/** A left-sided derivative of u − u₀. */
function relativeToLeftWall(rows: Rows): Rows {
  for (const row of rows) row[0] -= row.reduce((sum, weight) => sum + weight);
  return rows;
}

/** C_l = 1/Γ(3 − α) · Σ_{j<l} w_j (u_{l−j+1} − 2u_{l−j} + u_{l−j−1}), w_j = (j + 1)^{2−α} − j^{2−α}. */
function caputo(size: number, alpha: number): Rows {
  const scale = 1 / gamma(3 - alpha);
  const w = Array.from({ length: size }, (_, j) => (j + 1) ** (2 - alpha) - j ** (2 - alpha));
  return interiorRows(size, (row, l) => {
    for (let j = 0; j < l; j++) {
      row[l - j + 1] += scale * w[j];
      row[l - j] -= 2 * scale * w[j];
      row[l - j - 1] += scale * w[j];
    }
  });
}

/** The Riemann-Liouville derivative of u − u₀: C_l + (2 − α)(u₁ − u₀)/(Γ(3 − α) l^{α−1}). */
function leftL2(size: number, alpha: number): Rows {
  const rows = caputo(size, alpha);
  for (let l = 1; l < size - 1; l++) {
    const weight = (2 - alpha) / (gamma(3 - alpha) * l ** (alpha - 1));
    rows[l][1] += weight;
    rows[l][0] -= weight;
  }
  return rows;
}

/** Σ_{j≤l+1} g_j u_{l−j+1}, with g₀ = 1 and g_j = (1 − (α + 1)/j) g_{j−1} (Meerschaert and Tadjeran). */
function leftGrunwald(size: number, alpha: number): Rows {
  const g = [1];
  for (let j = 1; j < size; j++) g.push((1 - (alpha + 1) / j) * g[j - 1]);
  const rows = interiorRows(size, (row, l) => {
    for (let j = 0; j <= l + 1; j++) row[l - j + 1] = g[j];
  });
  return relativeToLeftWall(rows);
}

/**
 * The left half of Ortigueira's −Σ g_|l−j| u_j, with g₀ = Γ(α + 1)/Γ(α/2 + 1)² and
 * g_{j+1} = g_j (j − α/2)/(j + α/2 + 1).
 */
function leftCentred(size: number, alpha: number): Rows {
  const g = [gamma(alpha + 1) / gamma(alpha / 2 + 1) ** 2];
  for (let j = 0; j < size; j++) g.push((g[j] * (j - alpha / 2)) / (j + alpha / 2 + 1));
  const rows = interiorRows(size, (row, l) => {
    for (let j = 0; j < l; j++) row[j] = -g[l - j];
    row[l] = -g[0] / 2;
  });
  return relativeToLeftWall(rows);
}

function withMirrorImage(rows: Rows, factor: number): Rows {
  const last = rows.length - 1;
  return rows.map((row, l) => row.map((weight, j) => factor * (weight + rows[last - l][last - j])));
}

/** The Riesz derivative is this times the sum of the left and the right derivative. */
const rieszFactor = (alpha: number): number => -1 / (2 * Math.cos((Math.PI * alpha) / 2));

export function lineMatrix(scheme: LineScheme, size: number, alpha: number): Rows {
  if (scheme === 'caputo') return caputo(size, alpha);
  if (scheme === 'centred') return withMirrorImage(leftCentred(size, alpha), 1);
  const left = scheme === 'riesz' ? leftL2 : leftGrunwald;
  return withMirrorImage(left(size, alpha), rieszFactor(alpha));
}

/** A bound on the response to the shortest wave, as a multiple of 2^α. */
export function stiffnessOf(scheme: LineScheme, alpha: number): number {
  if (scheme === 'centred') return 1;
  const oneSided = scheme === 'grunwald' ? 1 : 2 ** (2 - alpha) / gamma(3 - alpha);
  return scheme === 'caputo' ? oneSided : 2 * rieszFactor(alpha) * oneSided;
}
