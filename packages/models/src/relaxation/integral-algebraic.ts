import type { Model } from '../model.js';

export const integralAlgebraic: Model = {
  name: 'integral-algebraic',
  summary: 'ODE: four differential and two algebraic equations with memory, by relaxation',
  text: `\
# Jiang (2004), system 55, with the algebraic part restored from his equation 56. To a change of 1e-8,
# Gauss-Seidel takes 23 sweeps, --integrator wr-jacobi 42, and wr-picard 71. His first step and
# quadrature leave order 2; without those two keys it is 3.
title: An integral-differential-algebraic system
equations:
  x1: dt(x2)/3 + tanh(y1 - x1) + integral(cos(x1 - y1)) + sin(4*pi*t)
  x2: dt(x1)/2 + dt(x3)/3 + tanh(y1 - x2) + tanh(y2 - x2) + 2*integral(cos(x2 - x4))
  x3: dt(x2)/2 + dt(x4)/3 + tanh(y1 - x3) + tanh(y2 - x3) + 2*integral(cos(x3 - x1))
  x4: dt(x3)/3 + tanh(y2 - x4) + integral(cos(x4 - y2))
constraints:
  y1: (tanh(y1) + tanh(y1 - x1) + tanh(y1 - x2) + tanh(y1 - x3))/5 + integral(sin(y1 - x2)) + t
  y2: (tanh(y2) + tanh(y2 - x2) + tanh(y2 - x3) + tanh(y2 - x4))/5 + integral(sin(y2 - x3))
initial: { x1: 0, x2: 0, x3: 0, x4: 0 }
time: { end: 1, every: 0.01 }
solver:
  integrator: wr-gauss-seidel
  multistep: bdf3
  first-step: euler
  quadrature: trapezoid
  dt: 0.01
  window: 100
  sweep-norm: l2
  sweep-tolerance: 1e-8
`,
};

export const volterra: Model = {
  name: 'volterra',
  summary: 'ODE: an integral equation of the second kind, with a convolution kernel',
  text: `\
# Inside integral(...), fields are taken at the past time s. The solution is y = 1 + t^2/2.
title: A Volterra equation of the second kind
constraints:
  y: 1 + integral(sin(t - s)*y)
time: { end: 5, every: 0.05 }
`,
};
