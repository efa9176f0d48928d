import { scaled } from '../vectors.js';
import { axisDirections } from './directions.js';
import { degreeOf, type Linearisation } from './linearisation.js';

/** The onset of Turing's instability as the inhibitor's diffusivity rises. */
export interface TuringThreshold {
  /** Indices of fields. */
  readonly activator: number;
  readonly inhibitor: number;
  /** The inhibitor's diffusivity over the activator's: as it is, and at onset. */
  readonly ratio: number;
  readonly criticalRatio: number;
  /** The inhibitor's at onset, with the activator's as it is. */
  readonly criticalDiffusivity: number;
  /** At onset, q = |k|^α and k. */
  readonly q: number;
  readonly wavenumber: number;
}

/** D and α, if M(k) = J − q(k)·diag(D) with q = |k|^α along the first axis. */
function plainDiffusion(
  linearisation: Linearisation,
): { diffusivities: number[]; alpha: number } | undefined {
  const spatial = linearisation.terms.filter((term) => degreeOf(term) > 0 || term.averaged);
  if (spatial.length === 0) return undefined;
  const alpha = degreeOf(spatial[0]);
  const isDiffusive = spatial.every(
    (term) =>
      term.row === term.column &&
      degreeOf(term) === alpha &&
      term.orders.reduce((a, b) => a + b) % 2 === 0,
  );
  if (!isDiffusive) return undefined;

  // So large a wavenumber keeps J from costing digits.
  const k = 1e30 ** (1 / Math.max(1, alpha));
  const { dimension, jacobian } = linearisation;
  const directions = [...axisDirections(dimension), [1, 0.7, 0.4].slice(0, dimension)];
  const [diffusivities, ...others] = directions.map((direction) => {
    const { real } = linearisation.matrixAt(scaled(direction, k));
    return [0, 1].map((i) => (jacobian[i][i] - real[i][i]) / k ** alpha);
  });
  const [du, dv] = diffusivities;
  const isProportional = others.every(([a, b]) => Math.abs(a * dv - b * du) <= 1e-12 * a * dv);
  return isProportional ? { diffusivities, alpha } : undefined;
}

/**
 * For two species that only diffuse, with a common α. Waves grow if tr J < 0, det J > 0 and
 * D_v J₁₁ + D_u J₂₂ > 2√(D_u D_v det J); at equality q = √(det J/(D_u D_v)). The threshold does not
 * depend on α. Undefined if these formulas do not apply, or no ratio of diffusivities will do.
 */
export function turingThreshold(linearisation: Linearisation): TuringThreshold | undefined {
  const J = linearisation.jacobian;
  const diffusion = J.length === 2 ? plainDiffusion(linearisation) : undefined;
  if (!diffusion) return undefined;
  const determinant = J[0][0] * J[1][1] - J[0][1] * J[1][0];
  const [activator, inhibitor] = J[0][0] > J[1][1] ? [0, 1] : [1, 0];
  const activation = J[activator][activator];
  const slow = diffusion.diffusivities[activator];
  if (!(J[0][0] + J[1][1] < 0 && determinant > 0 && activation > 0 && slow > 0)) return undefined;

  const criticalRatio =
    ((Math.sqrt(determinant) + Math.sqrt(-J[0][1] * J[1][0])) / activation) ** 2;
  const criticalDiffusivity = criticalRatio * slow;
  const q = Math.sqrt(determinant / (slow * criticalDiffusivity));
  const ratio = diffusion.diffusivities[inhibitor] / slow;
  const wavenumber = q ** (1 / diffusion.alpha);
  return { activator, inhibitor, ratio, criticalRatio, criticalDiffusivity, q, wavenumber };
}
