import type { Model } from '../model.js';

export const stiffModels: readonly Model[] = [];
