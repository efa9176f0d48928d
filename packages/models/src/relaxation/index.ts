import type { Model } from '../model.js';

export const relaxationModels: readonly Model[] = [];
