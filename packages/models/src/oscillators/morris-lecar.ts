import type { Model } from '../model.js';

export const morrisLecar: Model = {
  name: 'morris-lecar',
  summary: 'ODE: a muscle fibre that fires slowly, and that a kick nearly always hastens',
  text: `\
# Morris and Lecar (1981), with the parameters of Novičenko and Pyragas (2011), in mV, ms and µA/cm².
# The period is 86.27 ms. Try "nagumo prc", with --couple "V=0.01*(V_other - V)"; at I = 39 it rests.
title: Morris-Lecar
parameters:
  { I: 40, C: 5, gCa: 4, gK: 8, gL: 2, VCa: 120, VK: -80, VL: -60, V1: -1.2, V2: 18, V3: 12, V4: 17.4, phi: 1/15 }
definitions:
  m_inf: (1 + tanh((V - V1)/V2))/2
  w_inf: (1 + tanh((V - V3)/V4))/2
equations:
  V: (I - gCa*m_inf*(V - VCa) - gK*w*(V - VK) - gL*(V - VL))/C
  w: phi*(w_inf - w)*cosh((V - V3)/(2*V4))
initial: { V: -20, w: 0 }
time: { end: 400, every: 0.2 }
`,
};
