import { definePlugin } from '@nagumo/core';

export const spline = definePlugin('@nagumo/spatial-spline', []);
