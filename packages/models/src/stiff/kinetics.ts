import type { Model } from '../model.js';

export const robertson: Model = {
  name: 'robertson',
  summary: 'ODE: three reactions whose rate constants span nine orders of magnitude',
  text: `\
# Robertson (1966). The intermediate b peaks at 3.65e-5 within a hundredth of a time unit, and then
# follows the others. An explicit method needs some hundred million steps. Try time.end = 1e11 with
# time.every = 1e9: a ends at 2.0833e-8.
title: Robertson's kinetics
parameters: { k1: 0.04, k2: 3e7, k3: 1e4 }
equations:
  a: -k1*a + k3*b*c
  b: k1*a - k3*b*c - k2*b^2
  c: k2*b^2
initial: { a: 1, b: 0, c: 0 }
time: { end: 1e5, every: 100 }
`,
};

export const oregonator: Model = {
  name: 'oregonator',
  summary: 'ODE: the Belousov-Zhabotinsky reaction, whose bursts span five orders of magnitude',
  text: `\
# Field and Noyes (1974), with the values of Hairer and Wanner's test problem. The fields are scaled
# concentrations of bromous acid, bromide and cerium(IV). The period is about 303.
title: The Oregonator
parameters: { s: 77.27, q: 8.375e-6, w: 0.161 }
equations:
  acid: s*(bromide + acid*(1 - q*acid - bromide))
  bromide: (cerium - (1 + acid)*bromide)/s
  cerium: w*(acid - cerium)
initial: { acid: 1, bromide: 2, cerium: 3 }
time: { end: 360, every: 0.25 }
`,
};
