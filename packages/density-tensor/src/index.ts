import { definePlugin } from '@nagumo/core';

export const densityTensor = definePlugin('density-tensor', []);
