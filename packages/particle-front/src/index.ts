import { definePlugin } from '@nagumo/core';
import { levelIntegrators } from './levels/integrators.js';
import { levelSpace } from './levels/space.js';
import { walkIntegrator } from './walk/integrator.js';
import { walkSpace } from './walk/space.js';

export const particleFront = definePlugin('@nagumo/particle-front', [
  levelSpace,
  ...levelIntegrators,
  walkSpace,
  walkIntegrator,
]);
