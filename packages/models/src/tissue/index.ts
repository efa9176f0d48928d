import type { Model } from '../model.js';
import { cardiacFibres } from './cardiac-fibres.js';
import { kellerSegel } from './keller-segel.js';
import { porousMedium } from './porous-medium.js';
import { steadyWaves } from './steady-waves.js';
import { stirredBloom } from './stirred-bloom.js';
import { turingDisc } from './turing-disc.js';

export const tissueModels: readonly Model[] = [
  cardiacFibres,
  kellerSegel,
  porousMedium,
  stirredBloom,
  turingDisc,
  steadyWaves,
];
