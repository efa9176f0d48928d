import type { Model } from '../model.js';
import { hodgkinHuxleyPopulation } from './hodgkin-huxley.js';
import { vanDerPolPopulation } from './van-der-pol.js';

export const populationModels: readonly Model[] = [vanDerPolPopulation, hodgkinHuxleyPopulation];
