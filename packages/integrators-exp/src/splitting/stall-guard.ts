import type { NodalLayout } from '@nagumo/numerics/internal';
import { inSubsteps, type Flow } from './flows.js';

/** A node has stalled if it makes less than this share of the progress of two half steps. */
const LEAST_PROGRESS = 0.05;
/** Changes below this share of a field's size are not judged. */
const NOTICEABLE = 1e-3;
const MOST_STEPS_UNCHECKED = 64;

/**
 * Past its stability limit, a step of an explicit method can have fixed points that the reaction
 * lacks, and a run can settle on one without blowing up. So now and then this repeats a step in two
 * halves, and reports once if a node stands still or retreats where those advance.
 */
export function withStallGuard(flow: Flow, layout: NodalLayout, report: (t: number) => void): Flow {
  const { cells, size } = layout;
  const inHalves = inSubsteps(flow, 2);
  const [before, finer] = [layout.createState(), layout.createState()];
  const scales = new Float64Array(size / cells);
  let [steps, nextCheck] = [0, 1];

  function hasStalled(after: Float64Array): boolean {
    for (let field = 0; field < scales.length; field++) {
      let scale = Number.MIN_VALUE;
      for (let i = field * cells; i < (field + 1) * cells; i++) {
        scale = Math.max(scale, Math.abs(before[i]), Math.abs(finer[i]));
      }
      scales[field] = scale;
    }
    for (let node = 0; node < cells; node++) {
      let expected = 0;
      let achieved = 0;
      for (let field = 0, i = node; i < size; field++, i += cells) {
        const change = (finer[i] - before[i]) / scales[field];
        expected += change * change;
        achieved += (change * (after[i] - before[i])) / scales[field];
      }
      if (expected > NOTICEABLE ** 2 && achieved < LEAST_PROGRESS * expected) return true;
    }
    return false;
  }

  return (t, h, state) => {
    if (++steps < nextCheck) return flow(t, h, state);
    nextCheck = steps + Math.min(Math.ceil(steps / 4), MOST_STEPS_UNCHECKED);
    before.set(state);
    finer.set(state);
    if (!flow(t, h, state)) return false;
    if (inHalves(t, h, finer) && hasStalled(state)) {
      nextCheck = Infinity;
      report(t);
    }
    return true;
  };
}
