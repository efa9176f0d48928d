import type { Model } from '../model.js';

export const stirredBloom: Model = {
  name: 'stirred-bloom',
  summary: '2-D: an eddy winds a growing patch of plankton into a spiral',
  text: `\
# Logistic growth in a closed eddy. The cell Péclet number reaches 150, where central differences
# would ripple; the limited upwind flux keeps the density between 0 and 1, and so do the steps of
# Heun's method, which are means of Euler steps.
title: A stirred plankton bloom
parameters: { D: 5e-5, growth: 0.3 }
definitions:
  flow: '[-sin(pi*x)^2*sin(2*pi*y), sin(2*pi*x)*sin(pi*y)^2]'
equations:
  u: div(D*grad(u) - u*flow) + growth*u*(1 - u)
domain: { x: [0, 1], y: [0, 1] }
grid: 128
boundary: no-flux
initial:
  u: 0.45*(1 + tanh((0.15 - hypot(x - 0.5, y - 0.75))/0.03))
time: { end: 3, every: 0.1 }
solver: { integrator: heun, tolerance: 1e-3 }
`,
};
