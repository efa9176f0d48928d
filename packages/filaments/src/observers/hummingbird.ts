import { defineObserver } from '@nagumo/numerics';
import { FilamentLog } from '../history/filament-log.js';
import { reachSetting } from '../history/sampling.js';
import { flyHummingbird } from '../tracing/hummingbird.js';
import { USUAL_THRESHOLD } from '../tracing/indicator.js';
import { Lattice } from '../tracing/lattice.js';
import { USUAL_WAVELENGTH } from '../wavelength.js';
import { namedPair, pairSetting, thresholdSetting, valuesOf, withPair } from './settings.js';

interface Settings {
  readonly of?: readonly string[];
  readonly wavelength?: number;
  readonly threshold?: number;
  readonly reach?: number;
}

const LOST =
  'At some times the hummingbird neither came home nor reached a wall, and these have no row. ' +
  'Check its "wavelength" and "threshold", or use the observer "filaments".';

export const hummingbirdObserver = defineObserver<Settings>({
  name: 'hummingbird',
  summary: '3-D: one filament, along the ridge of |∇u × ∇v| (Whitfield 2017)',
  settings: {
    of: pairSetting,
    wavelength: { summary: 'of the spiral; it sets the step', takes: 'positive number' },
    threshold: thresholdSetting,
    reach: reachSetting,
  },
  check: ({ problem }, settings) => withPair(problem, [3], settings.of),
  create(context, settings) {
    const { wavelength = USUAL_WAVELENGTH, threshold = USUAL_THRESHOLD } = settings;
    const names = namedPair(context.problem, settings.of);
    const log = new FilamentLog('hummingbird', (message) => context.warn(message), settings.reach);
    return {
      see(sample) {
        const lattice = new Lattice(sample.grid);
        const pair = names.map((name) => valuesOf(sample, name));
        const flight = flyHummingbird(lattice, pair, wavelength, threshold);
        if (flight?.isLost) context.warn(LOST);
        else log.add(sample.time, lattice, flight ? [flight.line] : [], pair[0]);
      },
      findings: () => log.findings(),
      remember: (memory) => log.remember(memory),
    };
  },
});
