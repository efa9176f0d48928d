import { definePlugin } from '@nagumo/core';

export const imex = definePlugin('@nagumo/integrators-imex', []);
