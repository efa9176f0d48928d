import type { Model } from '../model.js';
import { axon, hodgkinHuxley, hodgkinHuxley1952 } from './hodgkin-huxley.js';
import { somaDendriteSpine } from './soma-dendrite-spine.js';

export const neuronModels: readonly Model[] = [
  hodgkinHuxley,
  hodgkinHuxley1952,
  somaDendriteSpine,
  axon,
];
