import type { Model } from '../model.js';

export const tissueModels: readonly Model[] = [];
