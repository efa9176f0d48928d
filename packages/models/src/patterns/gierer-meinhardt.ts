import type { Model } from '../model.js';

export const giererMeinhardt: Model = {
  name: 'gierer-meinhardt',
  summary: '2-D: a spike of activator opens into a ring, which breaks into spots',
  text: `\
# Lee, Popescu and Kim (2020), equations 51 and 52. The ripple along y breaks the ring's symmetry.
title: Gierer-Meinhardt
parameters: { eps: 0.04, mu: 0.1, kappa: 0.0128 }
definitions:
  r: sqrt(x^2 + y^2)
  five(k): cos(k*pi*y/2) + cos((k + 1)*pi*y/2) + cos((k + 2)*pi*y/2) + cos((k + 3)*pi*y/2) + cos((k + 4)*pi*y/2)
  ripple: five(1) + five(6) + five(11) + five(16)
equations:
  u: eps^2*laplacian(u) + u^2/v - u
  v: (kappa*laplacian(v) + u^2/eps - v)/mu
domain: { x: [-1, 1], y: [-1, 1] }
grid: 64
boundary: no-flux
initial:
  u: (1 + 0.001*ripple)/(2*cosh(r/(2*eps))^2)
  v: cosh(1 - r)/(3*cosh(1))
time: { end: 900, every: 10 }
solver: { tolerance: 1e-4 }
`,
};
