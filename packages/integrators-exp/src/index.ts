import { definePlugin } from '@nagumo/core';
import { multistepMethods } from './multistep/methods.js';
import { rungeKuttaMethods } from './runge-kutta/methods.js';
import { strang } from './splitting/strang.js';

export { stabilityBoundary, type BoundaryOptions } from './multistep/stability-boundary.js';
export { weightBound } from './multistep/weighted.js';
export {
  integratingFactor,
  type IntegratingFactorMethod,
} from './runge-kutta/integrating-factor.js';

export const exponential = definePlugin('@nagumo/integrators-exp', [
  ...rungeKuttaMethods,
  ...multistepMethods,
  strang,
]);
