import { autocatalysis } from './autocatalysis.js';
import { brusselator } from './brusselator.js';
import { epidemic } from './epidemic.js';
import { fisher, fisher2d } from './fisher.js';
import { fitzhughNagumo, fitzhughNagumoCell, scrollRing } from './fitzhugh-nagumo.js';
import { grayScott, grayScottPulses, grayScottPulses2d } from './gray-scott.js';
import { labyrinth } from './labyrinth.js';
import type { Model } from './model.js';

export type { Model };

export const models: readonly Model[] = [
  grayScott,
  grayScottPulses,
  grayScottPulses2d,
  fitzhughNagumo,
  fitzhughNagumoCell,
  scrollRing,
  brusselator,
  labyrinth,
  fisher,
  fisher2d,
  epidemic,
  autocatalysis,
];
