import { autocatalysis } from './autocatalysis.js';
import { brusselator } from './brusselator.js';
import { epidemic } from './epidemic.js';
import { fisher, fisher2d } from './fisher.js';
import { fitzhughNagumo, fitzhughNagumoCell, scrollRing } from './fitzhugh-nagumo.js';
import { grayScott, grayScottPulses, grayScottPulses2d } from './gray-scott.js';
import { labyrinth } from './labyrinth.js';
import { morphogenModels } from './morphogens/index.js';
import { patternModels } from './patterns/index.js';
import { stiffModels } from './stiff/index.js';
import { neuronModels } from './neurons/index.js';
import { dendriteModels } from './dendrites/index.js';
import { tissueModels } from './tissue/index.js';
import { collocationModels } from './collocation/index.js';
import { fractionalModels } from './fractional/index.js';
import { spikingModels } from './spiking/index.js';
import { oscillatorModels } from './oscillators/index.js';
import { populationModels } from './populations/index.js';
import { densityModels } from './densities/index.js';
import { particleModels } from './particles/index.js';
import { relaxationModels } from './relaxation/index.js';
import { vortexModels } from './vortices/index.js';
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
  ...morphogenModels,
  ...patternModels,
  ...stiffModels,
  ...neuronModels,
  ...oscillatorModels,
  ...spikingModels,
  ...dendriteModels,
  ...tissueModels,
  ...collocationModels,
  ...fractionalModels,
  ...populationModels,
  ...densityModels,
  ...particleModels,
  ...relaxationModels,
  ...vortexModels,
];
