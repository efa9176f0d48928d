import type { BuiltIn } from './operators.js';

export const networkOperators: readonly (readonly [string, BuiltIn])[] = [];
