import type { Extension } from './extension.js';

export const constraintKeys: Extension = { complete: (problem) => problem };
