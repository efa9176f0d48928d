import { defineCapability } from '@nagumo/core';
import type { End } from '../ends.js';
import type { Ladder } from './ladder.js';
import type { Motion } from './motion.js';
import type { Walls } from './walls.js';

export interface LevelParticles {
  readonly ends: readonly End[];
  readonly motion: Motion;
  readonly walls: Walls;
  /** The initial particles, in arrays of their own. */
  createLadder(): Ladder;
}

export const levelParticles = defineCapability<LevelParticles>(
  'level-particles',
  'particles at the levels of a front',
);
