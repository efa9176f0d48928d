import type { Range } from '../grid/axis.js';
import type { SideEvidence } from './evidence.js';
import type { Settings } from './settings.js';
import { withGrid, type Side } from './side.js';

/** What a side may show before it is changed, or warned of. */
export function limitsOf({ tolerance }: Settings): { ripple: number; spill: number } {
  return { ripple: 4 * tolerance, spill: tolerance };
}

/** Of a side's length, at each end that spills. */
const WIDENING = 0.3;
const REFINEMENT = 1.4;
const MOST_NODES = 128;

/**
 * A wider or finer side, where the evidence asks for one and the settings leave it open; otherwise
 * the same. Evidence counts only above the `noise` that too low a rank causes.
 */
export function regridded(
  side: Side,
  { ripple, spills }: SideEvidence,
  noise: number,
  settings: Settings,
): Side {
  const limits = limitsOf(settings);
  const { axis, bounds = [-Infinity, Infinity] } = side;
  const [low, high] = axis.range;
  const isRippled = ripple > Math.max(limits.ripple, noise);
  // Ripples reach the walls too, so a spill counts only where it stands out from them.
  const isTight = (spill: number): boolean =>
    !settings.box && spill > Math.max(limits.spill, noise, ripple);
  const [below, above] = spills.map((spill) => (isTight(spill) ? WIDENING * (high - low) : 0));
  const range: Range = [Math.max(bounds[0], low - below), Math.min(bounds[1], high + above)];

  const stretch = (range[1] - range[0]) / (high - low);
  const wanted = Math.round(axis.nodes.length * stretch * (isRippled ? REFINEMENT : 1));
  const count = settings.boxNodes ?? Math.min(wanted, MOST_NODES);
  if (stretch === 1 && count === axis.nodes.length) return side;
  // The scales by which the density is weighed and judged grow with the box.
  const centre = side.centre + (range[0] - low + range[1] - high) / 2;
  return withGrid({ ...side, centre, width: side.width * stretch }, range, count, settings);
}
