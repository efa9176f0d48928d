import type { Model } from '../model.js';

export const vanDerPol: Model = {
  name: 'van-der-pol',
  summary: 'ODE: a relaxation oscillator that creeps, then jumps a million times faster',
  text: `\
# Van der Pol (1926). For large mu, x creeps from 2 down to 1, jumps to -2, and mirrors that; the
# period tends to (3 - 2 log 2) mu. With mu = 1 and time.end = 30 it is nearly harmonic, and not stiff.
title: Van der Pol's oscillator
parameters: { mu: 1000 }
equations:
  x: v
  v: mu*(1 - x^2)*v - x
initial: { x: 2, v: 0 }
time: { end: 4000, every: 2 }
`,
};
