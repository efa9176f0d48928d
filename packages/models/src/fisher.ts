import type { Model } from './model.js';

export const fisher: Model = {
  name: 'fisher',
  summary: '1-D: an invading front, whose speed depends on the tail that it starts with',
  text: `\
# Craster and Sassi (2006), equations 13 and 14. The start decays like exp(-delta |x|), and the
# fronts settle to the speed delta + 1/delta if delta < 1, and to 2 otherwise.
title: Fisher's equation
parameters: { delta: 0.5 }
equations:
  u: laplacian(u) + u*(1 - u)
domain: { x: [-150, 150] }
grid: 1024
boundary: periodic
initial:
  u: 1/(2*cosh(delta*x))
time: { end: 20, every: 0.2 }
`,
};

export const fisher2d: Model = {
  name: 'fisher-2d',
  summary: '2-D: a small colony grows into a spreading disc',
  text: `\
# Craster and Sassi (2006), appendix C.
title: Fisher's equation in the plane
equations:
  u: laplacian(u) + u*(1 - u)
domain: { x: [-25, 25], y: [-25, 25] }
grid: 128
boundary: periodic
initial:
  u: 0.2*exp(-(x^2 + y^2)/4)
time: { end: 10, every: 0.25 }
`,
};
