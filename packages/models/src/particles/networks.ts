import type { Model } from '../model.js';

export const networkPulse: Model = {
  name: 'network-pulse',
  summary: '1-D: pulses in a neural field with a non-local coupling of any range',
  text: `\
# Crevat and Filbet (2022), section 3.2, with the gamma = 1 that their Table 2 was computed for.
# The pulses travel up to eps = 3, and die at 3.25. With eps = 0 this is the reaction-diffusion limit.
title: Pulses in a FitzHugh-Nagumo network
parameters: { theta: 0.1, tau: 0.005, gamma: 1, eps: 1 }
equations:
  v: v*(1 - v)*(v - theta) - w
  w: tau*(v - gamma*w)
network: { kernel: { gaussian: 0.005 }, range: eps }
domain: { x: [-10, 10] }
grid: 512
boundary: periodic
initial: { v: abs(x) <= 1, w: 0 }
time: { end: 250, every: 2.5 }
`,
};

export const networkLinear: Model = {
  name: 'network-linear',
  summary: '1-D: a bump spreads through a non-local coupling, with a known solution',
  text: `\
# Crevat and Filbet (2022), section 3.1. Each Fourier mode decays at the rate
# alpha + (1 - exp(-0.0025 (eps k)^2))/eps^2.
title: A linear network
parameters: { alpha: 0.001, eps: 1 }
equations:
  v: -alpha*v
network: { kernel: { gaussian: 0.005 }, range: eps }
domain: { x: [-1, 1] }
grid: 128
boundary: periodic
initial: { v: exp(-100*x^2) }
time: { end: 10, every: 0.1 }
`,
};

export const networkObstacle: Model = {
  name: 'network-obstacle',
  summary: '2-D: a wave in a neural field breaks on a hole without neurons',
  text: `\
# Crevat and Filbet (2022), section 3.3. They take eps = 5, 2 and 0.01, and 50 particles at each point
# (--set network.particles=50). The edge of the hole and the spread of the particles are our reading.
title: A wave meets a hole in a network
parameters: { theta: 0.1, tau: 0.005, gamma: 5, eps: 2, rho: 1 }
definitions:
  r: sqrt(x^2 + y^2)
  ramp(s): if(s <= 0, 0, if(s >= 1, 1, s^3*(10 - 15*s + 6*s^2)))
equations:
  v: v*(1 - v)*(v - theta) - w
  w: tau*(v - gamma*w)
network:
  density: rho*ramp(r - 5.5)
  kernel: { gaussian: 0.005 }
  range: eps
  particles: 4
domain: { x: [-15, 15], y: [-15, 15] }
grid: 512
boundary: periodic
initial:
  v: (x > -14 and x < -13) + uniform(-0.05, 0.05)
  w: 0.1*(y <= -14) + uniform(-0.005, 0.005)
time: { end: 700, every: 20 }
`,
};

export const networkSpiral: Model = {
  name: 'network-spiral',
  summary: '2-D: a spiral wave in a disc of neurons',
  text: `\
# Crevat and Filbet (2022), section 3.4. The spiral lives up to eps = 3.75, and dies at 3.9.
# With rho = 2 it lives at 5 and dies at 6, as they describe for rho = 1.
# They take 50 particles at each point (--set network.particles=50).
# The edge of the disc and the spread of the particles are our reading.
title: A spiral in a disc of neurons
parameters: { theta: 0.1, tau: 0.005, gamma: 5, eps: 2, rho: 1 }
definitions:
  r: sqrt(x^2 + y^2)
  ramp(s): if(s <= 0, 0, if(s >= 1, 1, s^3*(10 - 15*s + 6*s^2)))
equations:
  v: v*(1 - v)*(v - theta) - w
  w: tau*(v - gamma*w)
network:
  density: rho*ramp(12.5 - r)
  kernel: { gaussian: 0.005 }
  range: eps
  particles: 4
domain: { x: [-15, 15], y: [-15, 15] }
grid: 512
boundary: periodic
initial:
  v: (x <= -6 and y > 0 and y < 3) + uniform(-0.05, 0.05)
  w: 0.1*(y >= 3) + uniform(-0.005, 0.005)
time: { end: 800, every: 20 }
probes: [{ x: -6, y: 3 }, { x: -8, y: 4 }, { x: -8, y: 2 }]
`,
};
