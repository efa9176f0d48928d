import type { BuiltIn } from './operators.js';

export const observerOperators: readonly (readonly [string, BuiltIn])[] = [];
