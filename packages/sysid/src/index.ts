import { definePlugin } from '@nagumo/core';
import { adjointFokkerPlanck } from './provider.js';

export type { FitMethod, IdentifyOptions } from './options.js';
export { identifier, type Identifier } from './provider.js';
export type { Comparison, Graph, Estimate, Identification, WindowResult } from './result.js';
export { simulateOscillator, type OscillatorSpec } from './simulate.js';
export type { Windows } from './windows.js';

export const sysid = definePlugin('@nagumo/sysid', [adjointFokkerPlanck]);
