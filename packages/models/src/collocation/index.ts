import type { Model } from '../model.js';
import {
  allenCahn,
  allenCahnCoarsening,
  allenCahnCoarsening3d,
  allenCahnPeaks,
  allenCahnPulses,
} from './allen-cahn.js';
import { boundaryValue } from './boundary-value.js';
import { excitableSpline, excitableSquare, forcedExcitable } from './excitable.js';
import { holling, holling2d, hollingFractional, hollingFractional3d } from './holling.js';

export const collocationModels: readonly Model[] = [
  allenCahn,
  allenCahnPulses,
  allenCahnPeaks,
  allenCahnCoarsening,
  allenCahnCoarsening3d,
  holling,
  holling2d,
  hollingFractional,
  hollingFractional3d,
  excitableSquare,
  excitableSpline,
  forcedExcitable,
  boundaryValue,
];
