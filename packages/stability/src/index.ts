import { definePlugin } from '@nagumo/core';

export const stability = definePlugin('@nagumo/stability', []);
