import type { Model } from '../model.js';

export const dendriticSpike: Model = {
  name: 'dendritic-spike',
  summary: 'tree: a spike starts at the soma and invades a branched dendrite',
  text: `\
# The channels of Hodgkin and Huxley (1952) on an invented cell, in µm, ms, mV, µF/cm² and mS/cm².
# The dendrites have a share "density" of the soma's channels. At 0.3 the spike reaches every
# tip; at 0.01 it fades on the way. For a cell of your own: --set domain.morphology=cell.swc
title: A spike invades a dendrite
parameters:
  density: 0.3
  Ra: 150 # Ω cm
  Cm: 1
  current: 1.5 # nA into the root, from t = 0.5 to 1
definitions:
  channels: soma + axon + density*(1 - soma - axon)
  ionic: channels*(120*m^3*h*(V - 50) + 36*n^4*(V + 77) + 0.3*(V + 54.4))
  axial: 1e7/Ra*volume/area*laplacian(V)
  injected: if(0.5 < t < 1 and node == 0, 1e5*current/area, 0)
equations:
  V: (axial + injected - ionic)/Cm
  m: 0.1*(V + 40)/(1 - exp(-(V + 40)/10))*(1 - m) - 4*exp(-(V + 65)/18)*m
  h: 0.07*exp(-(V + 65)/20)*(1 - h) - h/(1 + exp(-(V + 35)/10))
  n: 0.01*(V + 55)/(1 - exp(-(V + 55)/10))*(1 - n) - 0.125*exp(-(V + 65)/80)*n
domain:
  morphology: # id, type, x, y, z, radius, parent
    - [1, 1, 0, 0, 0, 12, -1]
    - [2, 4, -11, 119, 0, 1.6, 1]
    - [3, 4, -28, 238, 0, 1.6, 2]
    - [4, 4, -75, 314, 0, 1.09, 3]
    - [5, 4, -113, 394, 0, 1.09, 4]
    - [6, 4, -172, 448, 0, 0.74, 5]
    - [7, 4, -240, 489, 0, 0.74, 6]
    - [8, 4, -301, 494, 0, 0.5, 7]
    - [9, 4, -362, 498, 0, 0.5, 8]
    - [10, 4, -273, 556, 0, 0.5, 7]
    - [11, 4, -306, 622, 0, 0.5, 10]
    - [12, 4, -110, 460, 0, 0.74, 5]
    - [13, 4, -101, 526, 0, 0.74, 12]
    - [14, 4, -115, 585, 0, 0.5, 13]
    - [15, 4, -146, 637, 0, 0.5, 14]
    - [16, 4, -70, 575, 0, 0.5, 13]
    - [17, 4, -46, 627, 0, 0.5, 16]
    - [18, 4, 19, 311, 0, 1.09, 3]
    - [19, 4, 64, 385, 0, 1.09, 18]
    - [20, 4, 73, 452, 0, 0.74, 19]
    - [21, 4, 73, 519, 0, 0.74, 20]
    - [22, 4, 42, 571, 0, 0.5, 21]
    - [23, 4, 9, 623, 0, 0.5, 22]
    - [24, 4, 90, 570, 0, 0.5, 21]
    - [25, 4, 109, 621, 0, 0.5, 24]
    - [26, 4, 106, 430, 0, 0.74, 19]
    - [27, 4, 157, 465, 0, 0.74, 26]
    - [28, 4, 184, 509, 0, 0.5, 27]
    - [29, 4, 208, 554, 0, 0.5, 28]
    - [30, 4, 203, 471, 0, 0.5, 27]
    - [31, 4, 248, 480, 0, 0.5, 30]
    - [32, 3, 38, -25, 0, 0.8, 1]
    - [33, 3, 78, -44, 0, 0.8, 32]
    - [34, 3, 118, -47, 0, 0.54, 33]
    - [35, 3, 157, -53, 0, 0.54, 34]
    - [36, 3, 99, -70, 0, 0.54, 33]
    - [37, 3, 117, -96, 0, 0.54, 36]
    - [38, 3, -43, -25, 0, 0.8, 1]
    - [39, 3, -85, -53, 0, 0.8, 38]
    - [40, 3, -102, -88, 0, 0.54, 39]
    - [41, 3, -123, -121, 0, 0.54, 40]
    - [42, 3, -128, -61, 0, 0.54, 39]
    - [43, 3, -171, -68, 0, 0.54, 42]
    - [44, 2, -9, -110, 0, 0.5, 1]
    - [45, 2, -27, -218, 0, 0.5, 44]
grid: { spacing: 10 }
initial: { V: -65, m: 0.0529, h: 0.5961, n: 0.3177 }
time: { end: 6, every: 0.1 }
probes: [{ x: 0, y: 0 }, { x: -28, y: 238 }, { x: -146, y: 637 }]
`,
};
