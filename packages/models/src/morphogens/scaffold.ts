import type { Model } from '../model.js';

export const scaffold: Model = {
  name: 'scaffold',
  summary: '3-D: a fixed scaffold protein soaks up two kinases and joins them',
  text: `\
# A and B join into AB, freely or on a scaffold S that is fixed in a shell about one corner of the
# cell. From Nie, Wan, Zhang and Liu (2008), in micrometres, s and micromoles per litre. Their
# pictures use jon = 100 and joff = 0.05, which is far stiffer.
title: Scaffold signalling
parameters: { D: 1, kon: 0.1, koff: 0.3, jon: 1, joff: 0.005, jcon: 0.1 }
definitions:
  free: kon*A*B - koff*AB
  aFirst: jon*A*S - joff*AS
  bFirst: jon*B*S - joff*BS
  aSecond: jon*A*BS - joff*ABS
  bSecond: jon*B*AS - joff*ABS
  r2: x^2 + y^2 + z^2
equations:
  AB: D*laplacian(AB) + free + jcon*ABS
  A: D*laplacian(A) - free - aFirst - aSecond
  B: D*laplacian(B) - free - bFirst - bSecond
  S: jcon*ABS - aFirst - bFirst
  AS: aFirst - bSecond
  BS: bFirst - aSecond
  ABS: aSecond + bSecond - jcon*ABS
domain: { x: [0, 10], y: [0, 10], z: [0, 10] }
grid: 31
boundary: no-flux
initial: { AB: 0, A: 1, B: 1, S: "if(r2 >= 4 and r2 <= 9, 50, 0)", AS: 0, BS: 0, ABS: 0 }
time: { end: 10, every: 0.5 }
solver: { space: fd, nodes: vertices }
`,
};
