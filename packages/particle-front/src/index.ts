import { definePlugin } from '@nagumo/core';

export const particleFront = definePlugin('particle-front', []);
