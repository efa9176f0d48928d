import { maximumNorm } from '@nagumo/numerics/internal';

const [OUTER, INNER] = [Math.sqrt(2 / 3), Math.sqrt(1 / 5)];

/** Lobatto's rule with four points on [−1, 1], and its extension to seven (Gander and Gautschi 2000). */
export const POINTS = [-1, -OUTER, -INNER, 0, INNER, OUTER, 1];
const LOBATTO = [1, 0, 5, 0, 5, 0, 1].map((weight) => weight / 6);
const KRONROD = [77, 432, 625, 672, 625, 432, 77].map((weight) => weight / 1470);

/** Of the integral of |f|, for the lesser rule on one panel. */
const TOLERANCE = 1e-9;
const [MOST_HALVINGS, MOST_PANELS] = [32, 20_000];

/** The integrand at the POINTS of a panel. The result may be reused by the next call. */
export type Integrand = (middle: number, half: number) => ArrayLike<number>;

interface Panel {
  readonly middle: number;
  readonly half: number;
  readonly value: number;
  readonly error: number;
  readonly magnitude: number;
}

function panelOf(integrand: Integrand, middle: number, half: number): Panel {
  const values = integrand(middle, half);
  let [fine, coarse] = [0, 0];
  for (let k = 0; k < POINTS.length; k++) {
    fine += KRONROD[k] * values[k];
    coarse += LOBATTO[k] * values[k];
  }
  const magnitude = 2 * half * maximumNorm(values);
  return { middle, half, value: half * fine, error: half * Math.abs(fine - coarse), magnitude };
}

/**
 * The integral from the first of some increasing times to the last, and a bound on that of |f|. Both
 * rules hold a panel's ends, so a jump cannot hide from them. Errors are judged against that bound,
 * or against `least` if the integrand may be nothing but rounding.
 */
export function integrate(
  integrand: Integrand,
  times: ArrayLike<number>,
  least: number,
): { value: number; magnitude: number } {
  const panels: Panel[] = [];
  for (let k = 1; k < times.length; k++) {
    const half = (times[k] - times[k - 1]) / 2;
    if (half > 0) panels.push(panelOf(integrand, times[k - 1] + half, half));
  }
  const magnitude = panels.reduce((sum, panel) => sum + panel.magnitude, 0);
  const allowed = TOLERANCE * Math.max(magnitude, least);
  let spare = MOST_PANELS;
  const refined = ({ middle, half, value, error }: Panel, halvings: number): number => {
    if (!(error > allowed) || halvings === MOST_HALVINGS || (spare -= 2) < 0) return value;
    const [left, right] = [-1, 1].map((side) =>
      panelOf(integrand, middle + (side * half) / 2, half / 2),
    );
    return refined(left, halvings + 1) + refined(right, halvings + 1);
  };
  return { value: panels.reduce((sum, panel) => sum + refined(panel, 0), 0), magnitude };
}
