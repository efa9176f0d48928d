import type { Model } from '../model.js';

const channels = `\
  alpha_m: 0.1*(V + 40)/(1 - exp(-(V + 40)/10))
  beta_m: 4*exp(-(V + 65)/18)
  alpha_h: 0.07*exp(-(V + 65)/20)
  beta_h: 1/(1 + exp(-(V + 35)/10))
  alpha_n: 0.01*(V + 55)/(1 - exp(-(V + 55)/10))
  beta_n: 0.125*exp(-(V + 65)/80)
  ionic: gNa*m^3*h*(V - ENa) + gK*n^4*(V - EK) + gL*(V - EL)`;

const gates = `\
  m: alpha_m*(1 - m) - beta_m*m
  h: alpha_h*(1 - h) - beta_h*h
  n: alpha_n*(1 - n) - beta_n*n`;

const membrane = 'C: 1, gNa: 120, gK: 36, gL: 0.3, ENa: 50, EK: -77, EL: -54.4';
const rest = '{ V: -65, m: 0.0529, h: 0.5961, n: 0.3177 }';

export const hodgkinHuxley: Model = {
  name: 'hodgkin-huxley',
  summary: 'ODE: the squid axon fires while a current flows',
  text: `\
# Hodgkin and Huxley (1952) with today's signs, in mV, ms and µA/cm². Try I = 5 for one spike.
title: Hodgkin-Huxley
parameters: { I: 10, ${membrane} }
definitions:
${channels}
equations:
  V: (if(10 < t < 80, I, 0) - ionic)/C
${gates}
initial: ${rest}
time: { end: 100, every: 0.05 }
`,
};

export const axon: Model = {
  name: 'axon',
  summary: '1-D: action potentials run along a Hodgkin-Huxley cable',
  text: `\
# A squid giant axon at 6.3 °C, in cm, mV and ms; its spikes travel at 1.23 cm/ms.
# Try --integrator hines --dt 0.025, the method of most neuron simulators.
title: Squid axon
parameters: { radius: 0.0238, resistivity: 0.0354, ${membrane} }
definitions:
${channels}
  stimulus: if(x < 0.3 and mod(t, 15) < 0.5, 200, 0)
equations:
  V: (radius/(2*resistivity)*dxx(V) + stimulus - ionic)/C
${gates}
domain: { x: [0, 12] }
grid: 480
boundary: no-flux
initial: ${rest}
time: { end: 30, every: 0.1 }
probes: [{ x: 4 }, { x: 8 }]
`,
};

export const hodgkinHuxley1952: Model = {
  name: 'hodgkin-huxley-1952',
  summary: 'ODE: the same with the signs of 1952, where spikes point down',
  text: `\
# Example 1 of Hanke (2018). With the printed I = 14.2 the cell never fires.
title: Hodgkin-Huxley, signs of 1952
parameters: { I: -14.2 }
definitions:
  psi(u): u/(exp(u) - 1)
equations:
  V: I - 36*n^4*(V - 12) - 120*m^3*h*(V + 115) - 0.3*(V + 10.599)
  m: psi(0.1*(V + 25))*(1 - m) - 4*exp(V/18)*m
  n: 0.1*psi(0.1*(V + 10))*(1 - n) - 0.125*exp(V/80)*n
  h: 0.07*exp(0.05*V)*(1 - h) - h/(1 + exp(0.1*(V + 30)))
initial: { V: -4.5, m: 0.085, n: 0.5, h: 0.38 }
time: { end: 20, every: 0.04 }
`,
};
