import type { Model } from '../model.js';

export const izhikevich: Model = {
  name: 'izhikevich',
  summary: 'ODE with events: a cortical neuron that is reset at each spike, and fires in bursts',
  text: `\
# Izhikevich (2003), in mV and ms: a chattering cell. For regular spiking set c = -65 and d = 8; for
# fast spiking a = 0.1 and c = -65. The frames miss the peaks, but events.csv has each spike's time.
title: Izhikevich's neuron
parameters: { a: 0.02, b: 0.2, c: -50, d: 2, I: 10 }
equations:
  v: 0.04*v^2 + 5*v + 140 - u + I
  u: a*(b*v - u)
events:
  spike: { when: v >= 30, set: { v: c, u: u + d } }
outputs:
  drive: I - u
initial: { v: -65, u: b*v }
time: { end: 300, every: 0.05 }
`,
};
