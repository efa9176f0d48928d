import { defineCapability } from '@nagumo/core';
import type { Stage, StageKind } from './stage.js';

export interface NetworkFacts {
  /** V_M advances explicitly, so longer steps than this are unstable. */
  readonly longestStep: number;
  /** Ψ̄ρ/ε² at the greatest density: how fast the particles at a point draw together. */
  readonly relaxationRate: number;
}

export const networkStages = defineCapability<(kind: StageKind) => Stage, NetworkFacts>(
  'network-stages',
  'the particles of a network',
);
