import type { Model } from '../model.js';
import { izhikevich } from './izhikevich.js';
import { noisyFitzhughNagumo } from './noisy-fitzhugh-nagumo.js';

export const spikingModels: readonly Model[] = [izhikevich, noisyFitzhughNagumo];
