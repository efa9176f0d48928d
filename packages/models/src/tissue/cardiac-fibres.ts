import type { Model } from '../model.js';

export const cardiacFibres: Model = {
  name: 'cardiac-fibres',
  summary: '2-D: a heartbeat runs round a ring of muscle, fastest along its fibres',
  text: `\
# The kinetics of Aliev and Panfilov (1996) in a slice of a ventricle's wall. The fibres wind round
# the cavity at the angle "pitch", and conduct three times as fast as the tissue across them.
title: Anisotropic heart muscle
parameters: { k: 8, a: 0.15, along: 1.8, across: 0.2, pitch: 0.3 }
definitions:
  angle: atan2(y, x) + pi/2 - pitch
  fibre: '[cos(angle), sin(angle)]'
  current(g): across*g + (along - across)*dot(fibre, g)*fibre
equations:
  u: div(current(grad(u))) + k*u*(u - a)*(1 - u) - u*v
  v: (0.002 + 0.2*v/(u + 0.3))*(-v - k*u*(u - a - 1))
domain: { x: [-21, 21], y: [-21, 21] }
grid: 160
mask: x^2 + y^2 < 20^2 and (x - 2)^2 + y^2 > 8^2
boundary: no-flux
initial:
  u: if((x + 13)^2 + y^2 < 9, 1, 0)
  v: 0
time: { end: 24, every: 0.5 }
probes: [{ x: -11, y: 7 }, { x: -19, y: 0 }, { x: 15, y: 0 }]
solver: { tolerance: 1e-4 }
`,
};
