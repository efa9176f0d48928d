export type { AxisAnalysis } from './analysis.js';
export { defineAxisSpace, ON_REQUEST } from './define-axis-space.js';
export { isRoughIn } from './jets.js';
export { denseMap } from './line-maps.js';
export { LineProgram, type LineEquation } from './line-program.js';
export { denseWork, sparseWork, type AxisEstimate, type AxisScheme } from './scheme.js';
export type { AxisModes } from './axis-modes.js';
export { modesOfMatrix } from './matrix-modes.js';
export { tensorBasis } from './tensor-basis.js';
