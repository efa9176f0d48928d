import type { Model } from '../model.js';

export const heatStep: Model = {
  name: 'heat-step',
  summary: '1-D: a block of heat, on which Crank-Nicolson rings and variable θ does not',
  text: `\
# Lee, Popescu and Kim (2020), equation 15; growth = 1 gives their Fisher problem, equation 44.
# Compare --dt 0.01 with --integrator theta and with --integrator variable-theta.
title: Heat from a step
parameters: { growth: 0 }
equations:
  u: laplacian(u) + growth*u*(1 - u)
domain: { x: [0, 1] }
grid: 80
boundary: { x: { u: { value: 0 } } }
initial:
  u: if(0.25 <= x < 0.75, 1, 0)
time: { end: 0.3, every: 0.01 }
solver: { space: fd }
`,
};
