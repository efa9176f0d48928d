import type { Model } from '../model.js';

export const morphogenModels: readonly Model[] = [];
