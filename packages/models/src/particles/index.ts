import type { Model } from '../model.js';

export const particleModels: readonly Model[] = [];
