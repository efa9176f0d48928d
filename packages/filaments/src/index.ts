import { definePlugin } from '@nagumo/core';
import { activationObserver } from './observers/activation.js';
import { coreObserver } from './observers/cores.js';
import { filamentObserver } from './observers/filaments.js';
import { frontObserver } from './observers/fronts.js';
import { hummingbirdObserver } from './observers/hummingbird.js';
import { tipObserver } from './observers/tips.js';
import { solidAngle } from './phase/provider.js';

export const filaments = definePlugin('@nagumo/filaments', [
  solidAngle,
  filamentObserver,
  hummingbirdObserver,
  coreObserver,
  tipObserver,
  frontObserver,
  activationObserver,
]);
