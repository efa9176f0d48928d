import type { Model } from '../model.js';

export const somaDendriteSpine: Model = {
  name: 'soma-dendrite-spine',
  summary: 'ODE: three compartments with calcium; the tiny spine makes it stiff',
  text: `\
# Example 2 of Hanke (2018), in SI units. The paper prints +beta in the gates' equations, and
# Vh = 0.045. It omits alpha_r, which is taken here from the form of Traub's (1991) calcium channel.
title: Soma, dendrite and spine
parameters:
  I: 0.09e-9
  Vh: 0.04
  C1: 3.6e-11
  C2: 2e-11
  C3: 9.6e-15
  Rm1: 8.333e8
  Rm2: 1.5e9
  Rm3: 3.125e12
  Ra2: 5e8
  Ra3: 3e7
  VNa: 0.045
  VK: -0.085
  VCa: 0.07
  VL: -0.0594
  gNa: 5.4e-7
  gK: 5.4e-8
  gCa: 9.6e-13
  gKCa: 7.68e-12
  tau: 0.1
  B: 4.51389e12
definitions:
  psi(u): u/(exp(u) - 1)
  gate(p, opening, closing): opening*(1 - p) - closing*p
  alpha_r: 5*min(1, exp(-50*(V3 + 0.07)))
  ICa: gCa*s^2*r*(V3 - VCa)
equations:
  V1: (I - gK*n^4*(V1 - VK) - gNa*m^3*h*(V1 - VNa) + (V2 - V1)/Ra2 - (V1 - VL)/Rm1)/C1
  V2: ((V1 - V2)/Ra2 + (V3 - V2)/Ra3 - (V2 - VL)/Rm2)/C2
  V3: (-ICa - gKCa*Ca*(V3 - VK) + (V2 - V3)/Ra3 - (V3 - VL)/Rm3)/C3
  n: gate(n, 100*psi(-100*(V1 + 0.06)), 125*exp(-12.5*(V1 + 0.07)))
  m: gate(m, 1000*psi(-100*(V1 + 0.045)), 4000*exp(-(V1 + 0.07)/0.018))
  h: gate(h, 70*exp(-50*(V1 + 0.07)), 1000/(1 + exp(-100*(V1 + Vh))))
  r: gate(r, alpha_r, 5 - alpha_r)
  s: gate(s, 1600/(1 + exp(-72*(V3 + 0.005))), 100*psi(200*(V3 + 0.0189)))
  Ca: -B*ICa - Ca/tau
initial: { V1: 0.07, V2: 0.06, V3: 0.06, n: 0.8, m: 1, h: 0.3, r: 1, s: 0.11, Ca: 1.6e-4 }
time: { end: 0.1, every: 1e-4 }
`,
};
