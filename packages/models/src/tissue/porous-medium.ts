import type { Model } from '../model.js';

export const porousMedium: Model = {
  name: 'porous-medium',
  summary: '2-D: a mound of gas spreads with a sharp edge',
  text: `\
# Diffusion vanishes with u, so the edge moves at a finite speed. Barenblatt's solution is
# u = max(0, 1 - r^2/(16 s))/s with s = sqrt(1 + t), whose edge lies at r = 4 sqrt(s).
title: The porous-medium equation
equations:
  u: laplacian(u^2)
domain: { x: [-9, 9], y: [-9, 9] }
grid: 128
boundary: no-flux
initial:
  u: max(0, 1 - (x^2 + y^2)/16)
time: { end: 15, every: 0.5 }
probes: [{ x: 0, y: 0 }]
solver: { space: fd }
`,
};
