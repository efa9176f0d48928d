import type { Model } from '../model.js';

/** An excited quarter of a square, next to a refractory half. */
const brokenWave = `\
equations:
  u: K*laplacian(u) + u*(1 - u)*(u - a) - v
  v: eps*(beta*u - gamma*v - delta)
domain: { x: [0, 2.5], y: [0, 2.5] }
initial:
  u: x <= 1.25 and y <= 1.25
  v: 0.1*(y >= 1.25)`;

export const excitableSquare: Model = {
  name: 'excitable-square',
  summary: '2-D: a broken FitzHugh-Nagumo wave curls into a spiral',
  text: `\
# Zhou, Liu, Zhang and Liao (2023), example 2. Their setting is --set grid=51 --space chebyshev
# --integrator rk4 --dt 0.01, whose nodes in the middle are five times as far apart as a front is wide.
title: A broken wave
parameters: { K: 1e-4, a: 0.1, eps: 0.01, beta: 0.5, gamma: 1, delta: 0 }
${brokenWave}
grid: 256
boundary: no-flux
time: { end: 600, every: 10 }
solver: { tolerance: 1e-4 }
`,
};

export const excitableSpline: Model = {
  name: 'excitable-spline',
  summary: '2-D: a FitzHugh-Nagumo spiral between absorbing walls, on cubic splines',
  text: `\
# Example 3 of Ngondiep's preprint on spline collocation, run on until the spiral has formed.
# The jumps of the data lie on breakpoints.
title: A broken wave on splines
parameters: { K: 1e-4, a: 0.01, eps: 0.01, beta: 0.5, gamma: 1, delta: 0 }
${brokenWave}
grid: 162
boundary: { value: 0 }
time: { end: 600, every: 10 }
solver: { space: spline, tolerance: 1e-4 }
`,
};

export const forcedExcitable: Model = {
  name: 'excitable-forced',
  summary: '2-D: FitzHugh-Nagumo with sources that make a known solution exact',
  text: `\
# Example 1 of Ngondiep's preprint on spline collocation. The solution is u = U and v = V, so at
# t = 1 the probe should read u = 2 and v = 1. Try --degree 5.
title: FitzHugh-Nagumo with a known solution
definitions:
  f(u, v): u*(1 - u)*(u - 0.5) - v
  p: sin(2*x)*sin(2*y)
  q: sin(x)*sin(y)
  U: (t^3 + 1)*p
  V: (t^3 + 1)*q
equations:
  u: laplacian(u) + f(u, v) + 3*t^2*p + 8*U - f(U, V)
  v: u - v + 3*t^2*q - U + V
domain: { x: [0, pi], y: [0, pi] }
grid: 34
boundary: { value: 0 }
initial: { u: p, v: q }
time: { end: 1, every: 0.1 }
probes: [{ x: pi/4, y: pi/4 }]
solver: { space: spline }
`,
};
