import type { Model } from '../model.js';

export const densityModels: readonly Model[] = [];
