import type { Model } from '../model.js';

export const dppSog: Model = {
  name: 'dpp-sog',
  summary: '2-D: Sog shuttles Dpp to the dorsal midline of an embryo',
  text: `\
# Dpp (L) is made on one side of a fly embryo, and its inhibitor Sog (S) on the other. Their complex
# (LS) diffuses and is cleaved, which gathers bound receptor (LR) along the middle of the Dpp side.
# Receptor is over-expressed for x <= Xh; set Rh = 3 for the wild type. From Nie, Wan, Zhang and Liu
# (2008), in cm, s and micromoles per litre.
title: Dpp-Sog patterning
parameters:
  D: 8.5e-7
  kon: 0.4
  koff: 4e-6
  kdeg: 5e-4
  jon: 95
  joff: 4e-6
  jdeg: 0.54
  tau: 1
  vL: 1e-3
  vS: 0.08
  R0: 3
  Rh: 9
  Xh: 0.02
definitions:
  dorsal: y < 0.027499 # half the circumference, short of the node that may lie on its end
  toReceptor: kon*L*(if(x <= Xh, Rh, R0) - LR) - koff*LR
  toSog: jon*L*S - joff*LS
equations:
  L: D*laplacian(L) - toReceptor - toSog + tau*jdeg*LS + if(dorsal, vL, 0)
  LR: toReceptor - kdeg*LR
  LS: D*laplacian(LS) + toSog - jdeg*LS
  S: D*laplacian(S) - toSog + if(dorsal, 0, vS)
domain: { x: [0, 0.055], y: [0, 0.055] }
grid: 40
boundary: { x: no-flux, y: periodic }
initial: { L: 0, LR: 0, LS: 0, S: 0 }
time: { end: 7200, every: 180 }
solver: { space: fd }
`,
};
