// Backward differentiation formulas on steps of any lengths.
import { GAMMA, reachesBack, WIDTH, type RecordLayout } from './record.js';
import type { Records } from './records.js';
import type { Scheme } from './scheme.js';

/** How far back each usable earlier point lies. No formula reaches past a start. */
function distancesBack(records: Records, index: number, order: number): number[] {
  const step = records.at(index)[WIDTH];
  const distances = [step];
  for (let j = index - 1; distances.length < order; j--) {
    const record = records.at(j);
    if (!reachesBack(record, step)) break;
    distances.push(distances[distances.length - 1] + record[WIDTH]);
  }
  return distances;
}

/** ηᵢ in x′ = η₀x + Σ ηᵢxᵢ: the slope, at the new point, of the Lagrange polynomial of an earlier one. */
function slopeWeight(distances: readonly number[], i: number): number {
  let weight = -1 / distances[i];
  distances.forEach((distance, other) => {
    if (other !== i) weight *= distance / (distance - distances[i]);
  });
  return weight;
}

/** Sets γ and `base` in a record, so that its values and rates obey x = base + γx′. */
export function setFormula(
  records: Records,
  index: number,
  { formulaOrder, startsByTrapezoid }: Scheme,
  { value, rate, base }: RecordLayout,
): void {
  const distances = distancesBack(records, index, formulaOrder);
  const [record, last] = [records.at(index), records.at(index - 1)];
  const fields = rate - value;
  if (distances.length === 1 && startsByTrapezoid) {
    const half = (record[GAMMA] = record[WIDTH] / 2);
    for (let field = 0; field < fields; field++) {
      record[base + field] = last[value + field] + half * last[rate + field];
    }
    return;
  }
  const gamma = 1 / distances.reduce((sum, distance) => sum + 1 / distance, 0);
  record[GAMMA] = gamma;
  // The weights −γηᵢ sum to 1, so differences from the last point keep a constant exactly.
  for (let field = 0; field < fields; field++) record[base + field] = last[value + field];
  for (let i = 1; i < distances.length; i++) {
    const weight = -gamma * slopeWeight(distances, i);
    const earlier = records.at(index - 1 - i);
    for (let field = 0; field < fields; field++) {
      record[base + field] += weight * (earlier[value + field] - last[value + field]);
    }
  }
}
