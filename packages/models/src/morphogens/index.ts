import type { Model } from '../model.js';
import { dppSog } from './dpp-sog.js';
import { linearCube, linearSquare } from './linear-boxes.js';
import { linearCascade } from './linear-cascade.js';
import { nagumo } from './nagumo.js';
import { scaffold } from './scaffold.js';
import { wingless, winglessClone, winglessScaled } from './wingless.js';

export const morphogenModels: readonly Model[] = [
  nagumo,
  linearCascade,
  linearSquare,
  linearCube,
  wingless,
  winglessClone,
  winglessScaled,
  dppSog,
  scaffold,
];
