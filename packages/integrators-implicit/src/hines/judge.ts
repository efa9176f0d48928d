import { toleranceOf, type Problem } from '@nagumo/core';
import type { Block } from './block.js';
import type { Control } from './steppers.js';

/**
 * max |error|/(tolerance·(|z| + typical)). A step that carries a gate out of [0, 1], against the
 * direction of its rate there, is rejected whatever its estimate: clipping would hide the error.
 */
export function judgeOfSteps(problem: Problem, gates: Block, size: number): Control['judge'] {
  const tolerance = toleranceOf(problem);
  const given = problem.solver.scales;
  const typical = typeof given === 'object' ? given : problem.fields.map(() => 1);
  const cells = size / typical.length;
  const rate = new Float64Array(size);

  function overshoots(t: number, before: Float64Array, after: Float64Array): boolean {
    let hasRate = false;
    for (const i of gates.entries) {
      const side = Number(after[i] > 1 + tolerance) - Number(after[i] < -tolerance);
      if (side === 0 || before[i] < 0 || before[i] > 1) continue;
      if (!hasRate) gates.rate(t, after, rate);
      hasRate = true;
      if (side * rate[i] < 0) return true;
    }
    return false;
  }

  return (t, before, after, error) => {
    let largest = 0;
    for (let field = 0, i = 0; field < typical.length; field++) {
      for (const end = i + cells; i < end; i++) {
        largest = Math.max(largest, Math.abs(error[i]) / (Math.abs(after[i]) + typical[field]));
      }
    }
    return largest <= tolerance && overshoots(t, before, after) ? NaN : largest / tolerance;
  };
}
