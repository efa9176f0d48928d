import type { Model } from '../model.js';

export const linearCascade: Model = {
  name: 'linear-cascade',
  summary: '1-D: a fast and a slow decay, with an exact solution',
  text: `\
# The test problem of Nie, Zhang and Zhao (2006). A large a makes the reaction stiff, and a large d
# the diffusion. The solution is
#   u = (exp(-(a + d) t) + exp(-(b + d) t)) cos x,   v = (a - b) exp(-(b + d) t) cos x.
title: Linear cascade
parameters: { a: 100, b: 1, d: 1e-3 }
equations:
  u: d*dxx(u) - a*u + v
  v: d*dxx(v) - b*v
domain: { x: [0, pi/2] }
grid: 64
boundary:
  x-min: no-flux
  x-max: { u: { value: 0 }, v: { value: 0 } }
initial: { u: 2*cos(x), v: (a - b)*cos(x) }
time: { end: 1, every: 0.01 }
`,
};
