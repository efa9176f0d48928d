import type { Model } from '../model.js';

export const neuronModels: readonly Model[] = [];
