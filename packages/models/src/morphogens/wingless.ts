import type { Model } from '../model.js';

interface Variant {
  /** Lines of comment. */
  readonly about: string;
  readonly title: string;
  readonly dlpSource: string;
  readonly grid: number;
  readonly time: string;
}

const dimensional = ({ about, title, dlpSource, grid, time }: Variant): string => `\
# Wingless (L) spreads from a stripe in the fly's wing disc. It binds its receptor (LR), and the
# Dally-like protein N, which carries it off (LN). From Nie, Zhang and Zhao (2006), in cm, s and
# micromoles per litre. The paper gives no R0, and a half-width of the stripe 100 times too large.
${about}
title: ${title}
parameters:
  D: 8.5e-7
  Kon: 0.12
  Koff: 1e-5
  Kdeg: 5e-4
  Jon: 285
  Joff: 4e-6
  Jdeg: 0.54
  vL: 8e-4
  vN: 2e-3
  R0: 3
  c1: 1000
  c2: 1e-5
  p: 4
definitions:
  toReceptor: Kon*L*(R0 - LR) - Koff*LR
  toDlp: Jon*L*N - Joff*LN
  readOut: LR*(1 + c1*abs(N + LN)^p/(c2 + abs(N + LN)^p))
equations:
  L: D*dxx(L) - toReceptor - toDlp + if(x <= 0, vL, 0)
  LR: toReceptor - Kdeg*LR
  LN: D*dxx(LN) + toDlp - Jdeg*LN
  N: D*dxx(N) - toDlp + ${dlpSource}
  signal: readOut - signal # follows the read-out a second behind, and acts on nothing
domain: { x: [-0.00125, 0.02] }
grid: ${grid}
boundary:
  x-min: no-flux
  x-max: { L: { value: 0 }, LN: { value: 0 }, N: { value: 0 } }
initial: { L: 0, LR: 0, LN: 0, N: 0, signal: 0 }
time: ${time}
solver: { space: fd, nodes: vertices }
`;

export const wingless: Model = {
  name: 'wingless',
  summary: '1-D: a morphogen gradient forms under very fast binding',
  text: dimensional({
    about:
      '# N binds L within milliseconds, so the gradient is steep. Try vN = 5e-5 for a long one.',
    title: 'Wingless gradient',
    dlpSource: 'vN',
    grid: 257,
    time: '{ end: 7200, every: 120 }',
  }),
};

export const winglessClone: Model = {
  name: 'wingless-clone',
  summary: '1-D: the Wingless gradient across a patch of mutant cells',
  text: dimensional({
    about: `\
# Cells from 75 to 125 micrometres make no N. At the printed rates almost no L gets that far, and
# the paper's two peaks of the signal do not appear. With vL = 0.02 one forms, short of the clone.`,
    title: 'Wingless gradient with a clone',
    dlpSource: 'if(x > 0.0075 and x < 0.0125, 0, vN)',
    grid: 257,
    time: '{ end: 11520, every: 192 }',
  }),
};

export const winglessScaled: Model = {
  name: 'wingless-scaled',
  summary: '1-D: the Wingless gradient without units',
  text: `\
# The model wingless, with lengths in units of 0.02 cm, times in units of T = 0.02^2/D seconds, and
# concentrations in units of R0: A, B, C and D stand for L, LR, LN and N (Nie, Zhang and Zhao 2006).
title: Wingless gradient, scaled
parameters:
  T: 0.02^2/8.5e-7
  hL: 0.12*3*T
  hLN: 285*3*T
  fL: 1e-5*T
  fLN: 4e-6*T
  gL: 5e-4*T
  gLN: 0.54*T
  VL: 8e-4*T/3
  VN: 2e-3*T/3
equations:
  A: dxx(A) - hL*A*(1 - B) + fL*B - hLN*A*D + fLN*C + if(x <= 0, VL, 0)
  B: hL*A*(1 - B) - (fL + gL)*B
  C: dxx(C) + hLN*A*D - (fLN + gLN)*C
  D: dxx(D) - hLN*A*D + fLN*C + VN
domain: { x: [-0.0625, 1] }
grid: 257
boundary:
  x-min: no-flux
  x-max: { A: { value: 0 }, C: { value: 0 }, D: { value: 0 } }
initial: { A: 0, B: 0, C: 0, D: 0 }
time: { end: 15, every: 0.25 }
solver: { space: fd, nodes: vertices }
`,
};
