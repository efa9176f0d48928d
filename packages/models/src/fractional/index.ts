import type { Model } from '../model.js';

export const fractionalModels: readonly Model[] = [];
