import { dot, maximumNorm } from '@nagumo/numerics/internal';
import {
  addOuter,
  determinant,
  identity,
  image,
  product,
  projectColumns,
} from '../algebra/matrix.js';
import { genericVector, plus } from '../algebra/vectors.js';
import { arcsOf } from '../cycle/orbit.js';
import type { Linearisation } from './linearisation.js';

/** The derivative Φ of the flow over a stretch of an orbit, or across a jump, which takes no time. */
export interface Segment {
  readonly start: number;
  readonly end: number;
  readonly matrix: Float64Array;
  /** F at the two ends. */
  readonly from: Float64Array;
  readonly to: Float64Array;
  /** log|det Φ| by Liouville's formula, which holds however stiff the step is; and the sign. */
  readonly logVolume: number;
  readonly orientation: number;
}

/** The step that the linearisation has just taken. */
function lastStep(linear: Linearisation, start: number, end: number, from: Float64Array): Segment {
  const { logVolume } = linear.collocation;
  const to = linear.rateAt(end, 'before');
  return { start, end, matrix: linear.matrix.slice(), from, to, logVolume, orientation: 1 };
}

/** Integrates the variational equation along the whole orbit, in steps that resolve a generic solution. */
export function segmentsOf(linear: Linearisation): Segment[] {
  const segments: Segment[] = [];
  const latestRate = (): Float64Array => segments.at(-1)?.to ?? linear.rateAt(0, 'after');
  let probe = genericVector(linear.size);
  for (const { start, end, crossing } of arcsOf(linear.orbit)) {
    linear.march('variational', start, end, probe, (early, late, samples) => {
      segments.push(lastStep(linear, early, late, latestRate()));
      const result = samples[samples.length - 1];
      const size = maximumNorm(result);
      for (let i = 0; i < result.length; i++) result[i] /= size || 1;
    });
    if (!crossing) continue;
    const matrix = linear.saltation(crossing);
    const volume = determinant(matrix);
    segments.push({
      start: end,
      end,
      matrix,
      from: latestRate(),
      to: linear.rateAt(end % linear.orbit.period, 'after'),
      logVolume: Math.log(Math.abs(volume)),
      orientation: Math.sign(volume),
    });
    probe = image(matrix, probe);
  }
  return segments;
}

/**
 * The nearest matrix that carries F at the start exactly to F at the end, as Φ must. In the fast part
 * of a relaxation cycle, a relative miss of ε would put an error of ε|Z||F| into the normalisation of
 * Z, and |Z||F| is 10⁶ for Van der Pol's oscillator with μ = 1000.
 */
export function consistentMatrix({
  matrix,
  from,
  to,
}: Pick<Segment, 'matrix' | 'from' | 'to'>): Float64Array {
  const result = matrix.slice();
  addOuter(result, 1 / dot(from, from), plus(to, -1, image(matrix, from)), from);
  return result;
}

/** The product of the segments, with the part along the flow removed after each. */
export function transversalProduct(segments: readonly Segment[]): Float64Array {
  let result = identity(segments[0].from.length);
  for (const { matrix, to } of segments) {
    result = product(matrix, result);
    projectColumns(result, to, to);
  }
  return result;
}

/** The segments from each of some increasing times, the first of them 0, to the next or the end. */
export function groupBetween(
  linear: Linearisation,
  segments: readonly Segment[],
  times: readonly number[],
): Segment[][] {
  const groups = times.map((): Segment[] => []);
  let node = 0;
  for (const segment of segments) {
    let { start, from } = segment;
    // A node at a jump lies after it.
    while (start < segment.end && node + 1 < times.length && times[node + 1] < segment.end) {
      const end = times[node + 1];
      if (end > start) {
        linear.step('variational', start, end);
        const part = lastStep(linear, start, end, from);
        groups[node].push(part);
        [start, from] = [end, part.to];
      }
      node++;
    }
    if (start === segment.start) {
      groups[node].push(segment);
    } else {
      linear.step('variational', start, segment.end);
      groups[node].push({ ...lastStep(linear, start, segment.end, from), to: segment.to });
    }
  }
  return groups;
}
