import { definePlugin } from '@nagumo/core';
import { shooting } from './provider.js';

export { followCycle, startingFrom, type Branch, type BranchPoint } from './continuation.js';
export type { Course, LimitCycle } from './limit-cycle.js';
export { oscillator, type Oscillator } from './provider.js';
export type { Interaction, LockedState } from './reduction/interaction.js';
export type { Locking, Ratio } from './reduction/locking.js';
export type { Perturbation } from './reduction/perturbation.js';
export type { Accuracy, Agreement } from './response/accuracy.js';
export type { Response, ResponseMethod, ResponseOptions } from './response/response.js';

export const prc = definePlugin('@nagumo/prc', [shooting]);
