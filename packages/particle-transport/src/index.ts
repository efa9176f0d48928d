import { definePlugin } from '@nagumo/core';
import { firstOrderScheme, secondOrderScheme } from './schemes.js';
import { networkSpace } from './space.js';

export { networkDistance } from './distance.js';

export const particleTransport = definePlugin('@nagumo/particle-transport', [
  networkSpace,
  secondOrderScheme,
  firstOrderScheme,
]);
