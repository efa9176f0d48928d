import { definePlugin } from '@nagumo/core';

export const monteCarlo = definePlugin('monte-carlo', []);
