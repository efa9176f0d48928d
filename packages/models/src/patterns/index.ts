import type { Model } from '../model.js';

export const patternModels: readonly Model[] = [];
