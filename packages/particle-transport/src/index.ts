import { definePlugin } from '@nagumo/core';

export const particleTransport = definePlugin('particle-transport', []);
