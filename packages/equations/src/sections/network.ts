import type { Extension } from './extension.js';

export const networkKeys: Extension = { complete: (problem) => problem };
