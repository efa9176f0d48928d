import type { Model } from '../model.js';
import { beadSpringChain, dumbbell, dumbbellLogistic } from './polymers.js';
import { oscillatorBank, ringOscillator, suspension } from './vibrations.js';

export const densityModels: readonly Model[] = [
  ringOscillator,
  suspension,
  oscillatorBank,
  dumbbell,
  dumbbellLogistic,
  ...[3, 4, 5].map(beadSpringChain),
];
