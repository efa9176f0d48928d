import { definePlugin } from '@nagumo/core';

export const appd = definePlugin('particle-appd', []);
