import type { Model } from '../model.js';

export const schnakenberg: Model = {
  name: 'schnakenberg',
  summary: '2-D: Turing spots in the simplest activator-substrate reaction',
  text: `\
# Schnakenberg's kinetics (1979). The state u = a + b, v = b/(a + b)^2 gives way to a pattern when
# Dv/Du > 8.57, as "nagumo stability schnakenberg" shows. Try Dv = 9.5 with time.end = 400.
title: Schnakenberg
parameters: { a: 0.1, b: 0.9, Du: 1, Dv: 20 }
equations:
  u: Du*laplacian(u) + a - u + u^2*v
  v: Dv*laplacian(v) + b - u^2*v
domain: { x: [0, 80], y: [0, 80] }
grid: 128
boundary: periodic
initial:
  u: a + b + normal(0, 0.02)
  v: b/(a + b)^2
seed: 1
time: { end: 100, every: 2 }
`,
};

export const fractionalTuring: Model = {
  name: 'fractional-turing',
  summary: '2-D: a Turing pattern of species that spread by long jumps',
  text: `\
# Schnakenberg's kinetics with the fractional Laplacian. The threshold Dv/Du > 8.57 does not depend
# on alpha, but the wavelength does: compare alpha = 2 and alpha = 1.2.
title: Fractional Turing pattern
parameters: { a: 0.1, b: 0.9, Du: 1, Dv: 12, alpha: 1.5 }
equations:
  u: Du*fractional_laplacian(u, alpha) + a - u + u^2*v
  v: Dv*fractional_laplacian(v, alpha) + b - u^2*v
domain: { x: [0, 80], y: [0, 80] }
grid: 128
boundary: periodic
initial:
  u: a + b + normal(0, 0.05)
  v: b/(a + b)^2
seed: 1
time: { end: 150, every: 3 }
`,
};
