import { definePlugin } from '@nagumo/core';
import { jacobianSolvers } from './steady/jacobian-solvers.js';
import { steadySolvers } from './steady/providers.js';
import { deflatedNewton } from './uniform/provider.js';
import { planeWaves } from './waves/provider.js';

export { phasePlane, type PhasePlane } from './plane/phase-plane.js';
export type { PlaneSection, Portrait } from './plane/portrait.js';
export { steadyState, type SteadyState } from './steady/providers.js';
export { uniformStates, type ConservedSum, type UniformStates } from './uniform/provider.js';
export type { Instability } from './waves/classify.js';
export type { Dispersion, DispersionCurve } from './waves/dispersion.js';
export type { Eigenvalue } from './waves/eigenvalues.js';
export { linearStability } from './waves/provider.js';
export type { AnalysedState, LinearStability } from './waves/provider.js';
export { timeFractionalDispersion, type TimeFractionalSystem } from './waves/time-fractional.js';

export const stability = definePlugin('@nagumo/stability', [
  deflatedNewton,
  planeWaves,
  ...steadySolvers,
  ...jacobianSolvers,
]);
