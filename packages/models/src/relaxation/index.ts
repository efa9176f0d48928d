import type { Model } from '../model.js';
import { davison, relaxationChain, relaxationLattice } from './weak-coupling.js';

export const relaxationModels: readonly Model[] = [relaxationChain, relaxationLattice, davison];
