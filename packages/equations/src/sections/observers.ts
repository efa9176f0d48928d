import type { Extension } from './extension.js';

export const observerKeys: Extension = { complete: (problem) => problem };
