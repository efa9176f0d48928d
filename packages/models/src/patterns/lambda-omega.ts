import type { Model } from '../model.js';

export const lambdaOmega: Model = {
  name: 'lambda-omega',
  summary: '1-D: an invasion leaves a periodic wave train behind it',
  text: `\
# D'Ambrosio, Moccaldi and Paternoster (2018), equations 5.37 and 5.38. The front runs at
# c = decay + 1/decay, and selects the train whose amplitude r has s = r^p with s^2 = c^2 (1 - s).
title: The λ-ω system
parameters: { p: 1.8, decay: 0.8 }
definitions:
  s: (u^2 + v^2)^(p/2)
  lambda: 1 - s
  omega: 2 - s
equations:
  u: laplacian(u) + lambda*u - omega*v
  v: laplacian(v) + omega*u + lambda*v
domain: { x: [0, 150] }
grid: 600
boundary:
  x-min: no-flux
  x-max: { u: { value: 0 }, v: { value: 0 } }
initial:
  u: 0.1*exp(-decay*x)
  v: 0.1*exp(-decay*x)
time: { end: 60, every: 0.25 }
`,
};
