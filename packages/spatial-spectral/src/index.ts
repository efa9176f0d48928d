import { definePlugin } from '@nagumo/core';
import { point } from '@nagumo/numerics';
import { series } from './trigonometric/provider.js';

export const spectral = definePlugin('@nagumo/spatial-spectral', [series, point]);
