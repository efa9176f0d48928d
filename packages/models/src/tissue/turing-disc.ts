import type { Model } from '../model.js';

export const turingDisc: Model = {
  name: 'turing-disc',
  summary: '2-D: Turing spots arrange themselves in a round dish',
  text: `\
# The kinetics of Schnakenberg (1979), started near their uniform steady state.
title: Turing spots on a disc
parameters: { a: 0.1, b: 0.9, d: 20 }
equations:
  u: laplacian(u) + a - u + u^2*v
  v: d*laplacian(v) + b - u^2*v
domain: { x: [-32, 32], y: [-32, 32] }
grid: 96
mask: x^2 + y^2 < 31^2
boundary: no-flux
initial:
  u: a + b + normal(0, 0.05)
  v: b/(a + b)^2
time: { end: 100, every: 2 }
solver: { tolerance: 1e-4 }
`,
};
