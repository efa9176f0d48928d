import type { Model } from '../model.js';

export const noisyOscillator: Model = {
  name: 'noisy-oscillator',
  summary: 'ODE with noise: a self-excited mode, whose record `identify` can fit',
  text: `\
# Lee, Kim and Park, equation 2.1. To get the parameters back from the record:
#   nagumo identify results/noisy-oscillator/series.csv --column x
# Euler-Maruyama steps would add about dt (2 pi frequency)^2 to the growth rate.
title: A noisy self-excited oscillator
parameters: { growth: 0.1, saturation: -0.1, noise: 0.1, frequency: 1 }
equations:
  x: v
  v: (growth + saturation*x^2)*v - (2*pi*frequency)^2*x
noise: { v: sqrt(2*noise) }
initial: { x: 2, v: 0 }
time: { end: 2000, every: 0.125 }
solver: { integrator: stochastic-heun, dt: 0.005 }
`,
};
