import type { Model } from '../model.js';

/** V is the depolarisation from rest. The leak's 10.559 is the paper's; the classical value is 10.599. */
const equations = `\
definitions:
  psi(u): u/(exp(u) - 1)
equations:
  V: (I - gNa*m^3*h*(V - VNa) - gK*n^4*(V - VK) - gL*(V - VL))/C
  m: psi(2.5 - 0.1*V)*(1 - m) - 4*exp(-V/18)*m
  h: 0.07*exp(-V/20)*(1 - h) - h/(exp(3 - 0.1*V) + 1)
  n: 0.1*psi(1 - 0.1*V)*(1 - n) - 0.125*exp(-V/80)*n`;

const membrane = 'VL: 10.559, C: 1, gNa: 120, gK: 36, gL: 0.3';

export const hodgkinHuxleyBistable: Model = {
  name: 'hodgkin-huxley-bistable',
  summary: 'ODE: a membrane with two weakly stable cycles, one inside the other',
  text: `\
# Figure 2 of Novičenko and Pyragas (2011), in mV above rest and ms. This start leads to the large
# cycle, of period 10.66. For the small one, of period 9.90, start from V = 23, m = 0.43, h = 0.14, n = 0.56.
title: Hodgkin-Huxley with two cycles
parameters: { I: 41, VNa: 85.7, VK: -11, ${membrane} }
${equations}
initial: { V: 40, m: 0.62, h: 0.11, n: 0.59 }
time: { end: 100, every: 0.05 }
`,
};

export const hodgkinHuxleyFold: Model = {
  name: 'hodgkin-huxley-fold',
  summary: 'ODE: a membrane that fires, close to the current at which its cycle vanishes',
  text: `\
# Figure 3 of Novičenko and Pyragas (2011), in mV above rest and ms. The cycle meets an unstable one
# at I = 9.84, and its response grows without bound on the way: try "nagumo prc" with --set I=9.85 --follow-from I=11.
title: Hodgkin-Huxley near a fold of cycles
parameters: { I: 11, VNa: 115, VK: -40, ${membrane} }
${equations}
initial: { V: 60, m: 0.5, h: 0.3, n: 0.5 }
time: { end: 100, every: 0.05 }
`,
};
