import { definePlugin } from '@nagumo/core';
import { catalogue, point } from '@nagumo/numerics/internal';
import { compact, oneSided } from './compact/index.js';
import { fractionalDifferences } from './fractional/provider.js';
import { lagged } from './fitted/lagged-form.js';
import { differences } from './provider.js';

export { stiffnessRatio } from './fitted/stiffness.js';

export const finiteDifferences = definePlugin(
  '@nagumo/spatial-fd',
  [differences, lagged, compact, oneSided, fractionalDifferences, point],
  catalogue,
);
