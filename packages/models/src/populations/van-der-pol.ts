import type { Model } from '../model.js';

export const vanDerPolPopulation: Model = {
  name: 'van-der-pol-population',
  summary: 'population: noisy Van der Pol oscillators, held together by their mean',
  command: 'population',
  text: `\
# Wang and Forger (2023). k is the diffusion coefficient of the density. With alpha = 0 the
# members spread round the cycle, and their mean dies away.
title: Coupled Van der Pol oscillators
parameters: { mu: 1.5, alpha: 0.5, k: 0.05 }
equations:
  x1: mu*(x1 - x1^3/3 - x2) + alpha*mean(x1)
  x2: x1/mu
noise: { x1: sqrt(2*k), x2: sqrt(2*k) }
initial:
  x1: normal(2, 0.2)
  x2: normal(0, 0.2)
time: { end: 20, every: 0.1 }
`,
};
