import type { Model } from './model.js';

export const epidemic: Model = {
  name: 'epidemic',
  summary: '1-D: a wave of infection passes through a population',
  text: `\
# Craster and Sassi (2006), equation 2; the parameters and the start are not theirs.
# The infected, u, are removed at the rate lambda; v are the susceptible. If lambda < 1, a wave
# runs at the speed 2 sqrt(1 - lambda).
title: An epidemic wave
parameters: { lambda: 0.5, eps: 0.1 }
equations:
  u: laplacian(u) + u*(v - lambda)
  v: eps*laplacian(v) - u*v
domain: { x: [-80, 80] }
grid: 512
boundary: periodic
initial:
  u: 0.1*exp(-x^2/4)
  v: 1
time: { end: 40, every: 0.2 }
probes: [{ x: 10 }, { x: 30 }]
`,
};
