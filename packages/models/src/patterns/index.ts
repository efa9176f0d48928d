import type { Model } from '../model.js';
import { fractionalAllenCahn, fractionalAllenCahn2d } from './allen-cahn.js';
import { giererMeinhardt } from './gierer-meinhardt.js';
import { grayScottForced, grayScottSplitting, grayScottTravelling } from './gray-scott.js';
import { lambdaOmega } from './lambda-omega.js';
import { heatStep } from './rough-data.js';

export const patternModels: readonly Model[] = [
  giererMeinhardt,
  lambdaOmega,
  grayScottSplitting,
  grayScottTravelling,
  grayScottForced,
  fractionalAllenCahn,
  fractionalAllenCahn2d,
  heatStep,
];
