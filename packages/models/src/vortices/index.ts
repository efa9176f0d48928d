import type { Model } from '../model.js';
import { figureEight, hopfLink, trefoil } from './knots.js';
import { barkleyRings, meanderingSpiral, pulseCollision, waveAroundScar } from './waves.js';

export const vortexModels: readonly Model[] = [
  trefoil,
  figureEight,
  hopfLink,
  barkleyRings,
  meanderingSpiral,
  pulseCollision,
  waveAroundScar,
];
