// The Gray-Scott set-ups of Lee, Popescu and Kim (2020).
import type { Model } from '../model.js';

const PULSES = `\
equations:
  u: Du*laplacian(u) - u*v^2 + F*(1 - u)
  v: Dv*laplacian(v) + u*v^2 - (F + k)*v
initial:
  u: 1 - bump/2
  v: bump/4
domain: { x: [0, 1] }`;

export const grayScottSplitting: Model = {
  name: 'gray-scott-splitting',
  summary: '1-D: a narrow pulse between fixed values splits into 4, 8 and then 10',
  text: `\
# Lee, Popescu and Kim (2020), equations 45 and 46. Their setting is --set grid=251 --space fd
# --nodes vertices --integrator variable-theta --dt 0.1.
title: Splitting Gray-Scott pulses
parameters: { F: 0.035, k: 0.049, Du: 1e-4, Dv: 1e-6 }
definitions:
  bump: sin(pi*x)^100
${PULSES}
grid: 1000
boundary: { x: { u: { value: 1 }, v: { value: 0 } } }
time: { end: 2000, every: 10 }
`,
};

export const grayScottTravelling: Model = {
  name: 'gray-scott-travelling',
  summary: '1-D: a single pulse travels to and fro, and rebounds from the walls',
  text: `\
# Lee, Popescu and Kim (2020), equations 45 and 47.
title: A travelling Gray-Scott pulse
parameters: { F: 0.025, k: 0.0544, Du: 1e-4, Dv: 5e-5 }
definitions:
  bump: cos(pi*x/2)^100
${PULSES}
grid: 256
boundary: no-flux
time: { end: 5000, every: 20 }
`,
};

export const grayScottForced: Model = {
  name: 'gray-scott-forced',
  summary: '2-D: Gray-Scott with sources that make a known solution exact',
  text: `\
# Lee, Popescu and Kim (2020), equations 48 to 50. The solution is u = U and v = V.
title: Gray-Scott with a known solution
parameters: { F: 1, k: 0, D: 0.001 }
definitions:
  f(u, v): F*(1 - u) - u*v^2
  g(u, v): u*v^2 - (F + k)*v
  p: cos(2*pi*x)*cos(pi*y)
  q: cos(pi*x)*cos(2*pi*y)
  U: cos(2*t)*p
  V: cos(2*t)*q
equations:
  u: D*laplacian(u) + f(u, v) - 2*sin(2*t)*p + 5*pi^2*D*U - f(U, V)
  v: D*laplacian(v) + g(u, v) - 2*sin(2*t)*q + 5*pi^2*D*V - g(U, V)
domain: { x: [-1, 1], y: [-1, 1] }
grid: 41
boundary: no-flux
initial: { u: p, v: q }
time: { end: 1, every: 0.1 }
`,
};
