import { gaussRule } from '@nagumo/numerics/internal';

/** ∫ Ψ(s) g(s) ds ≈ Σ weight·g(distance), for a smooth g. */
export type RadialRule = readonly { readonly distance: number; readonly weight: number }[];

const POINTS = 16;
const FEWEST_PANELS = 8;
/** The phase of a wave that one panel integrates to rounding. */
const PHASE_PER_PANEL = 12;
const ACCURACY = 1e-13;
const DEEPEST = 44;
/** Only a profile that is rough everywhere needs more. */
const MOST_HALVINGS = 2000;

export const massOf = (rule: RadialRule): number =>
  rule.reduce((sum, { weight }) => sum + weight, 0);

/**
 * Gauss panels from 0 to the radius, narrow enough for waves up to this wavenumber. They are halved
 * wherever the profile has a peak, a kink or a jump. Undefined if that does not come to an end.
 */
export function radialRule(
  profile: (distance: number) => number,
  radius: number,
  wavenumber: number,
): RadialRule | undefined {
  const gauss = gaussRule(POINTS);
  function panel(from: number, to: number): RadialRule {
    const half = (to - from) / 2;
    return gauss.map(({ point, weight }) => {
      const distance = from + half * (1 + point);
      return { distance, weight: half * weight * profile(distance) };
    });
  }

  // Towards 0 the panels shrink geometrically, so a radius far beyond the profile's width is harmless.
  const count = Math.max(FEWEST_PANELS, Math.ceil((radius * wavenumber) / PHASE_PER_PANEL));
  const width = radius / count;
  const evenEdges = Array.from({ length: count }, (_, i) => (i + 1) * width);
  const edges = [0, width / 4096, width / 256, width / 16, ...evenEdges];
  const spans = edges.slice(1).map((to, i) => [edges[i], to] as const);
  const coarse = spans.flatMap(([from, to]) => panel(from, to));
  const size = coarse.reduce((sum, { weight }) => sum + Math.abs(weight), 0);

  let halvings = 0;
  function refine(from: number, to: number, depth: number): RadialRule {
    const middle = (from + to) / 2;
    const whole = panel(from, to);
    // Thirds have no edge in common with later panels, where a jump could hide from both rules.
    const third = (to - from) / 3;
    const finer = [0, 1, 2].flatMap((i) => panel(from + i * third, from + (i + 1) * third));
    const isRough = Math.abs(massOf(whole) - massOf(finer)) > ACCURACY * size;
    if (!isRough || depth === DEEPEST || ++halvings > MOST_HALVINGS) return whole;
    return [...refine(from, middle, depth + 1), ...refine(middle, to, depth + 1)];
  }
  const rule = spans.flatMap(([from, to]) => refine(from, to, 0));
  return halvings > MOST_HALVINGS ? undefined : rule.filter(({ weight }) => weight !== 0);
}
