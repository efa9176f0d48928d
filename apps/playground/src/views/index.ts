import type { View } from './view.js';

/** In the order of their tabs. */
export const views: readonly View[] = [];
