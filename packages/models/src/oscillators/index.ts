import type { Model } from '../model.js';
import { hindmarshRose } from './hindmarsh-rose.js';
import { hodgkinHuxleyBistable, hodgkinHuxleyFold } from './hodgkin-huxley.js';
import { morrisLecar } from './morris-lecar.js';
import { noisyOscillator } from './noisy-oscillator.js';
import { stuartLandau } from './stuart-landau.js';

export const oscillatorModels: readonly Model[] = [
  stuartLandau,
  morrisLecar,
  hodgkinHuxleyBistable,
  hodgkinHuxleyFold,
  hindmarshRose,
  noisyOscillator,
];
