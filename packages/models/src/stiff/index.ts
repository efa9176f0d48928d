import type { Model } from '../model.js';
import { kuramotoSivashinsky, swiftHohenberg } from './fourth-order.js';
import { oregonator, robertson } from './kinetics.js';
import { nagumoFront } from './nagumo-front.js';
import { vanDerPol } from './van-der-pol.js';

export const stiffModels: readonly Model[] = [
  robertson,
  vanDerPol,
  oregonator,
  kuramotoSivashinsky,
  swiftHohenberg,
  nagumoFront,
];
