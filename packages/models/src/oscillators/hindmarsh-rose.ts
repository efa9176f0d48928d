import type { Model } from '../model.js';

export const hindmarshRose: Model = {
  name: 'hindmarsh-rose',
  summary: 'ODE: a neuron that fires bursts of five spikes',
  text: `\
# Hindmarsh and Rose (1984), with the parameters of Novičenko and Pyragas (2011), who print -a*x^2:
# with that sign the cell rests. The period is 609.37. With r = 0.006 and I = 3.25 it is chaotic.
title: Hindmarsh-Rose
parameters: { I: 1.3, a: 3, b: 5, r: 0.001, s: 4, xR: -1.6 }
equations:
  x: y + a*x^2 - x^3 - z + I
  y: 1 - b*x^2 - y
  z: r*(s*(x - xR) - z)
initial: { x: -1.3, y: -7.5, z: 1.2 }
time: { end: 2000, every: 0.25 }
`,
};
