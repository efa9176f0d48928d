import { defineObserver } from '@nagumo/numerics';
import { FilamentLog } from '../history/filament-log.js';
import { reachSetting } from '../history/sampling.js';
import { Lattice } from '../tracing/lattice.js';
import { traceSingularities } from '../tracing/threading.js';
import { inDimensions, levelPair, levelsSetting, type Levels } from './settings.js';

export const filamentObserver = defineObserver<{ where: Levels; reach?: number }>({
  name: 'filaments',
  summary: '3-D: every vortex filament, with its length, writhe, twist, links and reconnections',
  settings: {
    where: levelsSetting(2, 'the levels that two fields have on a filament'),
    reach: reachSetting,
  },
  check: ({ problem }) => inDimensions(problem, [3], 1),
  create(context, { where, reach }) {
    const log = new FilamentLog('filaments', (message) => context.warn(message), reach);
    return {
      see(sample) {
        const [lattice, pair] = [new Lattice(sample.grid), levelPair(sample, where)];
        log.add(sample.time, lattice, traceSingularities(lattice, pair), pair.u);
      },
      findings: () => log.findings(),
      remember: (memory) => log.remember(memory),
    };
  },
});
