export { splitLinear, type LinearSplit, type LinearTerm, type SplitOptions } from './split.js';
export * from './tree/build.js';
export { differentiate } from './tree/differentiate.js';
export { evaluate } from './tree/evaluate.js';
export { format, type FormatOptions } from './tree/format.js';
export { operations } from './tree/operations.js';
export * from './tree/walk.js';
