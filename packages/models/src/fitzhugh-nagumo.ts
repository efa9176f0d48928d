import type { Model } from './model.js';

export const fitzhughNagumo: Model = {
  name: 'fitzhugh-nagumo',
  summary: '2-D: a spiral wave in an excitable medium',
  text: `\
# The equations of Whitfield (2017). The spiral turns once in about 11.2 units of time.
title: FitzHugh-Nagumo spiral
parameters: { eps: 0.3, beta: 0.7, gamma: 0.5 }
definitions:
  phase: atan2(y, x)
equations:
  u: laplacian(u) + (u - u^3/3 - v)/eps
  v: eps*(u + beta - gamma*v)
domain: { x: [-40, 40], y: [-40, 40] }
grid: 160
boundary: no-flux
initial:
  u: 2*cos(phase) - 0.4
  v: sin(phase) - 0.4
time: { end: 60, every: 1 }
`,
};

export const scrollRing: Model = {
  name: 'scroll-ring',
  summary: '3-D: a scroll wave turns about a ring, which shrinks and drifts',
  text: `\
# The FitzHugh-Nagumo medium of Whitfield (2017). The phase winds once about a circle in z = 0.
title: A scroll ring
parameters: { eps: 0.3, beta: 0.7, gamma: 0.5, radius: 15 }
definitions:
  phase: atan2(2*radius*z, x^2 + y^2 + z^2 - radius^2)
equations:
  u: laplacian(u) + (u - u^3/3 - v)/eps
  v: eps*(u + beta - gamma*v)
domain: { x: [-30, 30], y: [-30, 30], z: [-20, 20] }
grid: [96, 96, 64]
boundary: no-flux
initial:
  u: 2*cos(phase) - 0.4
  v: sin(phase) - 0.4
time: { end: 20, every: 1 }
solver: { space: fd, tolerance: 1e-3 }
`,
};

export const fitzhughNagumoCell: Model = {
  name: 'fitzhugh-nagumo-cell',
  summary: 'ODE: one cell rests, and fires while a current flows',
  text: `\
# Without a domain, a problem is an ODE. The cell starts at rest, and the current I flows
# from t = 50 to t = 300.
title: A FitzHugh-Nagumo cell
parameters: { I: 0.5, eps: 0.08, a: 0.7, b: 0.8 }
equations:
  v: v - v^3/3 - w + if(t > 50 and t < 300, I, 0)
  w: eps*(v + a - b*w)
initial: { v: -1.1994, w: -0.6243 }
time: { end: 400, every: 0.2 }
`,
};
