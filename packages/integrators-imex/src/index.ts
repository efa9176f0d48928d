import { definePlugin } from '@nagumo/core';
import { additiveMethods } from './additive/providers.js';
import { adiMethods } from './adi/providers.js';
import { asirkMethods } from './asirk/providers.js';
import { modal } from './forms/modal.js';
import { sparse } from './forms/sparse.js';
import { multistepMethods } from './multistep/providers.js';
import { pade } from './theta/pade.js';
import { thetaMethod } from './theta/theta.js';
import { variableTheta } from './theta/variable-theta.js';
import { timeGrids } from './time-grids.js';

export const imex = definePlugin('@nagumo/integrators-imex', [
  modal,
  sparse,
  ...additiveMethods,
  ...asirkMethods,
  ...multistepMethods,
  thetaMethod,
  variableTheta,
  pade,
  ...adiMethods,
  ...timeGrids,
]);
