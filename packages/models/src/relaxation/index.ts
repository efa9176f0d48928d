import type { Model } from '../model.js';
import { integralAlgebraic, volterra } from './integral-algebraic.js';
import { rootsArctangent, rootsCosine, rootsSine } from './roots.js';
import { davison, relaxationChain, relaxationLattice } from './weak-coupling.js';

export const relaxationModels: readonly Model[] = [
  relaxationChain,
  relaxationLattice,
  davison,
  integralAlgebraic,
  volterra,
  rootsSine,
  rootsArctangent,
  rootsCosine,
];
