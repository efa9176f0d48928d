import { definePlugin } from '@nagumo/core';
import { catalogue, point } from '@nagumo/numerics/internal';
import { chebyshev } from './chebyshev/provider.js';
import { sinc } from './sinc/provider.js';
import { series } from './trigonometric/provider.js';

export { chebyshevNorms } from './chebyshev/norms.js';
export { upsample, type Sampled } from './upsample.js';

export const spectral = definePlugin(
  '@nagumo/spatial-spectral',
  [series, chebyshev, sinc, point],
  catalogue,
);
