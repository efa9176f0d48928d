import type { Model } from '../model.js';

export const noisyFitzhughNagumo: Model = {
  name: 'fitzhugh-nagumo-noisy',
  summary: 'ODE with noise: an excitable cell that noise alone makes fire almost regularly',
  text: `\
# Coherence resonance, after Pikovsky and Kurths (1997). With D = 0 the cell rests. Weak noise
# (D = 0.02) fires it now and then, and this much almost regularly. Try another seed.
title: A noisy FitzHugh-Nagumo cell
parameters: { eps: 0.01, a: 1.05, D: 0.07 }
equations:
  v: (v - v^3/3 - w)/eps
  w: v + a
noise: { w: D }
events:
  spike: { when: v > 0 }
initial: { v: -a, w: v - v^3/3 }
seed: 1
time: { end: 60, every: 0.01 }
solver: { dt: 0.0005 }
`,
};
