import type { Model } from '../model.js';

export const hodgkinHuxleyPopulation: Model = {
  name: 'hodgkin-huxley-population',
  summary: 'population: noisy Hodgkin-Huxley neurons that inhibit each other as they fire',
  command: 'population',
  text: `\
# Wang and Forger (2023), with the sign of the applied current corrected. Voltages are in mV from
# rest, and times in ms. Try c = 0.3 for strong inhibition, or Vc = 50 and k = 4e-5 for excitation.
title: Coupled Hodgkin-Huxley neurons
parameters: { I: 10, c: 0.1, Vc: -35, k: 0.5e-5 }
definitions:
  gate(z, opening, closing): opening*(1 - z) - closing*z
  synapse: 20*c*firing_rate(V, 45)
  sigma: sqrt(2*k)
equations:
  V: I - 120*m^3*h*(V - 115) - 36*n^4*(V + 12) - 0.3*(V - 10.613) - synapse*(V - Vc)
  m: gate(m, 0.1*(25 - V)/(exp((25 - V)/10) - 1), 4*exp(-V/18))
  n: gate(n, 0.01*(10 - V)/(exp((10 - V)/10) - 1), 0.125*exp(-V/80))
  h: gate(h, 0.07*exp(-V/20), 1/(exp((30 - V)/10) + 1))
noise: { V: 100*sigma, m: sigma, n: sigma, h: sigma }
initial:
  V: normal(0, 1)
  m: normal(0.0529, 0.01)
  n: normal(0.3177, 0.01)
  h: normal(0.5961, 0.01)
time: { end: 40, every: 0.2 }
solver: { dt: 0.05 }
`,
};
