import type { Model } from '../model.js';

export const kellerSegel: Model = {
  name: 'keller-segel',
  summary: '2-D: cells follow the signal that they secrete, and gather into mounds',
  text: `\
# Keller and Segel (1970), with a drift that stops where the cells fill the space (u = 1), so that
# the mounds stay bounded. The even state is unstable if chi*u*(1 - u) > D. No cell is lost.
title: Keller-Segel chemotaxis
parameters: { D: 0.1, chi: 2 }
equations:
  u: div(D*grad(u) - chi*u*(1 - u)*grad(v))
  v: laplacian(v) + u - v
domain: { x: [0, 24], y: [0, 24] }
grid: 96
boundary: no-flux
initial:
  u: uniform(0.2, 0.3)
  v: 0.25
time: { end: 100, every: 2 }
solver: { space: fd, tolerance: 1e-4 }
`,
};
