import { definePlugin } from '@nagumo/core';
import { tensor } from './density/provider.js';
import { momentEquations } from './linear/provider.js';

export const densityTensor = definePlugin('@nagumo/density-tensor', [momentEquations, tensor]);
