import type { Model } from '../model.js';
import { dendriticSpike } from './dendritic-spike.js';

export const dendriteModels: readonly Model[] = [dendriticSpike];
