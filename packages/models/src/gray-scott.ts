import type { Model } from './model.js';

export const grayScott: Model = {
  name: 'gray-scott',
  summary: '2-D: a few drops of an autocatalyst grow into a coral pattern',
  text: `\
# The reaction U + 2V → 3V, in which U is fed at the rate F and V decays at the rate F + k.
# Try F = 0.03 with k = 0.062 for spots that divide, or F = 0.039 with k = 0.058 for holes.
title: Gray-Scott
parameters: { F: 0.042, k: 0.061, Du: 0.2, Dv: 0.1 }
definitions:
  drop(a, b): exp(-((x - a)^2 + (y - b)^2)/40)
  left: drop(36, 30) + drop(46, 38) + drop(22, 100) + drop(20, 112) + drop(31, 117)
  right: drop(118, 52) + drop(122, 40) + drop(100, 128) + drop(112, 126)
  drops: left + right
equations:
  u: Du*laplacian(u) - u*v^2 + F*(1 - u)
  v: Dv*laplacian(v) + u*v^2 - (F + k)*v
domain: { x: [0, 150], y: [0, 150] }
grid: 160
boundary: periodic
initial:
  u: 1 - drops/2
  v: drops/3
time: { end: 3000, every: 50 }
`,
};

export const grayScottPulses: Model = {
  name: 'gray-scott-pulses',
  summary: '1-D: a pulse splits again and again until pulses fill the line',
  text: `\
# Craster and Sassi (2006), equation 15 and figure 2.
title: Gray-Scott pulse splitting
parameters: { eps: 0.01, a: 9, b: 0.4 }
definitions:
  A: eps*a
  B: eps^(1/3)*b
  bump: cos(pi*x/100)^100
equations:
  u: laplacian(u) - u*v^2 + A*(1 - u)
  v: eps*laplacian(v) + u*v^2 - B*v
domain: { x: [-50, 50] }
grid: 1024
boundary: periodic
initial:
  u: 1 - bump/2
  v: bump/4
time: { end: 2000, every: 5 }
`,
};

export const grayScottPulses2d: Model = {
  name: 'gray-scott-pulses-2d',
  summary: '2-D: an oval pulse spreads, and leaves rings behind it',
  text: `\
# Craster and Sassi (2006), equation 18. Their figure 4 shows t = 500, which takes a wider domain.
# Widen the grid with it: a coarser spacing gives a pattern that is handsome and wrong.
title: Gray-Scott pulse splitting in the plane
parameters: { eps: 0.01, a: 9, b: 0.4 }
definitions:
  A: eps*a
  B: eps^(1/3)*b
  bump: exp(-(x^2/2 + y^2)/20)
equations:
  u: laplacian(u) - u*v^2 + A*(1 - u)
  v: eps*laplacian(v) + u*v^2 - B*v
domain: { x: [-25, 25], y: [-25, 25] }
grid: 256
boundary: periodic
initial:
  u: 1 - bump/2
  v: bump/4
time: { end: 300, every: 5 }
solver: { tolerance: 1e-4 }
`,
};
