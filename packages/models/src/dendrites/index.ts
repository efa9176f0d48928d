import type { Model } from '../model.js';

export const dendriteModels: readonly Model[] = [];
