import type { Model } from '../model.js';
import { beddingtonDeAngelis, beddingtonDeAngelis3d } from './beddington-deangelis.js';
import { fractionalTuring, schnakenberg } from './schnakenberg.js';

export const fractionalModels: readonly Model[] = [
  schnakenberg,
  fractionalTuring,
  beddingtonDeAngelis,
  beddingtonDeAngelis3d,
];
