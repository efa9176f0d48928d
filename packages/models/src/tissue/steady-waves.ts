import type { Model } from '../model.js';

export const steadyWaves: Model = {
  name: 'steady-waves',
  summary: '1-D: sinusoids that the fitted stencil holds exactly on ten nodes a period',
  text: `\
# D'Ambrosio, Moccaldi and Paternoster (2018), equation 5.33. The start is a steady state, so any
# change is error: rounding with wavenumber 1, and 0.033 with wavenumber 0, the classic stencil.
title: Steady waves
equations:
  u: dxx(u) + u
  v: dxx(v) + v + 1
domain: { x: [0, 4*pi] }
grid: 21
boundary: { value: 0 }
initial: { u: sin(x), v: cos(x) - 1 }
time: { end: 1, every: 0.1 }
solver: { space: fd, nodes: vertices, wavenumber: 1, integrator: imex-euler, dt: 0.01 }
`,
};
