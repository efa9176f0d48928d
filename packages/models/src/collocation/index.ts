import type { Model } from '../model.js';

export const collocationModels: readonly Model[] = [];
