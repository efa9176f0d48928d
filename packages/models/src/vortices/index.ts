import type { Model } from '../model.js';

export const vortexModels: readonly Model[] = [];
