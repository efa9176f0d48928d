import type { Model } from './model.js';

export const brusselator: Model = {
  name: 'brusselator',
  summary: '2-D: a Turing pattern grows out of noise',
  text: `\
# The uniform state u = a, v = b/a gives way to a pattern when b > (1 + a sqrt(Du/Dv))^2, which
# is 6.7 here. Try b = 7.2 with time.end = 40 for holes in u, or b = 13 for spots.
title: Brusselator
parameters: { a: 4.5, b: 8.5, Du: 1, Dv: 8 }
equations:
  u: Du*laplacian(u) + a - (b + 1)*u + u^2*v
  v: Dv*laplacian(v) + b*u - u^2*v
domain: { x: [0, 60], y: [0, 60] }
grid: 128
boundary: periodic
initial:
  u: a + normal(0, 0.1)
  v: b/a
seed: 1
time: { end: 20, every: 0.4 }
`,
};
