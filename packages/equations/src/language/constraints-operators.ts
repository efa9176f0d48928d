import type { BuiltIn } from './operators.js';

export const constraintOperators: readonly (readonly [string, BuiltIn])[] = [];
