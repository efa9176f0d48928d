export {
  incrementName,
  maruyama,
  milstein,
  sourcesOf,
  stratonovich,
  VARIANCE,
  type NoiseFormula,
} from './formulas.js';
export { commutes, hasLocalNoise, isAdditive, noiseRate } from './structure.js';
