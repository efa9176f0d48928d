import type { Model } from './model.js';

export const labyrinth: Model = {
  name: 'labyrinth',
  summary: '2-D: a stripe buckles and branches into a labyrinth',
  text: `\
# Craster and Sassi (2006), equations 19 and 20. The caption of their figure 5 exchanges the
# rate and the diffusivity of v; with the values as printed there, the stripe dies.
title: A labyrinth
parameters: { a0: -0.1, a1: 2, rate: 0.05, D: 4 }
definitions:
  u_rest: -0.7526185718 # the lowest root of a1 u^3 + (1 - a1) u = a0, for the values above
  v_rest: (u_rest - a0)/a1
  stripe: exp(-0.1*(x^2 + 0.01*y^2))
equations:
  u: laplacian(u) + u - u^3 - v
  v: D*laplacian(v) + rate*(u - a1*v - a0)
domain: { x: [-100, 100], y: [-100, 100] }
grid: 192
boundary: periodic
initial:
  u: u_rest - 4*a1*v_rest*stripe
  v: v_rest - 2*v_rest*stripe
time: { end: 1000, every: 20 }
solver: { tolerance: 1e-4 }
`,
};
