import type { Model } from '../model.js';

export const allenCahn: Model = {
  name: 'allen-cahn',
  summary: '1-D: three interfaces hardly move for a long time, and suddenly become one',
  text: `\
# Owolabi and Pindza (2022), equations 29 and 30. The two inner interfaces meet at t = 37.8.
# With the paper's gamma = 0.5 there is no slow phase.
title: Allen-Cahn between fixed values
parameters: { gamma: 0.01 }
equations:
  u: gamma*dxx(u) + u - u^3
domain: { x: [-1, 1] }
grid: 82
boundary: { value: x }
initial:
  u: 0.53*x + 0.47*sin(-1.5*pi*x)
time: { end: 60, every: 0.5 }
solver: { space: chebyshev }
`,
};

export const allenCahnPulses: Model = {
  name: 'allen-cahn-pulses',
  summary: '1-D: pulses of four shapes spread until u = 1 everywhere',
  text: `\
# Owolabi and Pindza (2022). preset = 1 is equation 31; 2, 3 and 4 are the data of figure 3 (a),
# (c) and (d). Presets 2 and 3 need L = 10 or more. The paper gives no value for c.
title: Allen-Cahn from pulses
parameters: { gamma: 0.1, L: 3, preset: 1, c: 1 }
definitions:
  pulses(k): if(abs(x) > 1, exp(k*(1 - abs(x))), 0) + sech(k*x)^2
  soliton: c/2*sech(sqrt(c)/2*(x + 8))^2
  ripples: exp(x/5 - 1)*sin(3*pi*x/10)^2
equations:
  u: gamma*dxx(u) + u - u^3
domain: { x: [-L, L] }
grid: 300
boundary: no-flux
initial:
  u: if(preset == 1, pulses(7), if(preset == 2, soliton, if(preset == 3, ripples, pulses(6))))
time: { end: 8, every: 0.05 }
`,
};

export const allenCahnPeaks: Model = {
  name: 'allen-cahn-peaks',
  summary: '2-D: tall peaks collapse to plateaus, which grow and merge',
  text: `\
# Owolabi and Pindza (2022), equation 33 for peaks = 4 and equation 34 for peaks = 3. The paper's
# fixed step of 0.01 is too long for u = 10, so the steps adapt here.
title: Allen-Cahn from peaks
parameters: { gamma: 0.5, peaks: 4 }
definitions:
  peak(a, b, k): 10*exp(-k*((x - a)^2 + (y - b)^2))
  four: peak(5, 5, 10) + peak(-5, -5, 10) + peak(2, -2, 10) + peak(-2, 2, 10)
  three: peak(-2, -4, 10) + peak(2, 2, 10) + peak(-2, 4, 15)
equations:
  u: gamma*laplacian(u) + u - u^3
domain: { x: [-10, 10], y: [-10, 10] }
grid: 256
boundary: no-flux
initial:
  u: if(peaks == 4, four, three)
time: { end: 4, every: 0.1 }
solver: { tolerance: 1e-4 }
`,
};

export const allenCahnCoarsening: Model = {
  name: 'allen-cahn-2d',
  summary: '2-D: noise separates into two phases, whose domains coarsen',
  text: `\
# Owolabi and Pindza (2022), figure 6. Interfaces move by their curvature.
title: Allen-Cahn coarsening
parameters: { gamma: 0.5 }
equations:
  u: gamma*laplacian(u) + u - u^3
domain: { x: [0, 100], y: [0, 100] }
grid: 200
boundary: no-flux
initial:
  u: normal(0, 0.5)
seed: 1
time: { end: 40, every: 1 }
solver: { tolerance: 1e-4 }
`,
};

export const allenCahnCoarsening3d: Model = {
  name: 'allen-cahn-3d',
  summary: '3-D: noise separates into two interwoven phases',
  text: `\
# After figure 7 of Owolabi and Pindza (2022), which has 200 nodes on a side of 100.
title: Allen-Cahn coarsening in space
parameters: { gamma: 0.5 }
equations:
  u: gamma*laplacian(u) + u - u^3
domain: { x: [0, 40], y: [0, 40], z: [0, 40] }
grid: 64
boundary: no-flux
initial:
  u: normal(0, 0.5)
seed: 1
time: { end: 20, every: 1 }
solver: { tolerance: 1e-3 }
`,
};
