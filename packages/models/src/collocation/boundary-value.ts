import type { Model } from '../model.js';

export const boundaryValue: Model = {
  name: 'boundary-value',
  summary: '1-D: a linear problem with a source, whose steady state is known',
  text: `\
# Owolabi and Pindza (2022), equation 28, whose source belongs to beta = 30 and not to their 25.
# The steady state is sin(pi x) cos(10 x). "nagumo stability boundary-value --steady" solves for it.
title: A boundary-value problem
parameters: { beta: 30 }
definitions:
  source: (pi^2 + 130)*sin(pi*x)*cos(10*x) + 20*pi*cos(pi*x)*sin(10*x)
equations:
  u: dxx(u) - beta*u + source
domain: { x: [0, 1] }
grid: 33
boundary: { value: 0 }
initial: { u: 0 }
time: { end: 0.5, every: 0.005 }
solver: { space: chebyshev }
`,
};
