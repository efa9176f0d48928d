import { definePlugin } from '@nagumo/core';

export const filaments = definePlugin('filaments', []);
