import type { Grid } from '@nagumo/core';
import { defineObserver } from '@nagumo/numerics';
import { coreIndicator, USUAL_THRESHOLD } from '../tracing/indicator.js';
import { Lattice } from '../tracing/lattice.js';
import { namedPair, pairSetting, thresholdSetting, valuesOf, withPair } from './settings.js';

/** The greatest value, and the volume or area in which the values are above the threshold. */
function measureCores(
  grid: Grid,
  lattice: Lattice,
  values: Float64Array,
  threshold: number,
): [number, number] {
  let [peak, size] = [0, 0];
  for (let node = 0; node < values.length; node++) {
    if (values[node] > peak) peak = values[node];
    if (!(values[node] > threshold)) continue;
    size += grid.axes.reduce(
      (cell, { weights }, axis) => cell * weights[lattice.indexOf(node, axis)],
      1,
    );
  }
  return [peak, size];
}

export const coreObserver = defineObserver<{ of?: readonly string[]; threshold?: number }>({
  name: 'cores',
  summary: '2-D and 3-D: the indicator |∇u × ∇v|, and the size of the cores that it marks',
  settings: { of: pairSetting, threshold: thresholdSetting },
  check: ({ problem }, settings) => withPair(problem, [2, 3], settings.of),
  create({ problem }, { of, threshold = USUAL_THRESHOLD }) {
    const rows: number[][] = [];
    let indicator: Float64Array = new Float64Array(0);
    let [peak, size] = [NaN, NaN];
    return {
      see(sample) {
        const lattice = new Lattice(sample.grid);
        const [u, v] = namedPair(problem, of).map((name) => valuesOf(sample, name));
        indicator = coreIndicator(lattice, u, v);
        [peak, size] = measureCores(sample.grid, lattice, indicator, threshold);
        rows.push([sample.time, peak, size]);
      },
      findings: () => ({
        summary: { peak, size },
        tables: {
          sizes: {
            description: 'the peak of the indicator, and the size of the cores',
            columns: ['t', 'peak', 'size'],
            rows,
            chart: { x: 't', y: ['peak', 'size'] },
          },
        },
        maps: { description: 'the core indicator', values: { indicator } },
      }),
    };
  },
});
