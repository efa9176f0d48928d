import type { Model } from '../model.js';
import { fractionalAllenCahn, fractionalAllenCahn2d } from './allen-cahn.js';
import { giererMeinhardt } from './gierer-meinhardt.js';
import { lambdaOmega } from './lambda-omega.js';
import { heatStep } from './rough-data.js';
import { grayScottTravelling } from './travelling-pulse.js';

export const patternModels: readonly Model[] = [
  giererMeinhardt,
  lambdaOmega,
  grayScottTravelling,
  fractionalAllenCahn,
  fractionalAllenCahn2d,
  heatStep,
];
