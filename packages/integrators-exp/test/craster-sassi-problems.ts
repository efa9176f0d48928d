// The examples of Craster and Sassi (2006). The paper has no error tables: the figures in the tests
// come from an independent implementation.
export const pulseSplitting = (end: number, grid = 512) => ({
  parameters: { eps: 0.01, A: 0.09, B: '0.4*0.01^(1/3)' },
  definitions: { s: 'sin(pi*(x - 50)/100)^100' },
  equations: { u: 'dxx(u) - u*v^2 + A*(1 - u)', v: 'eps*dxx(v) + u*v^2 - B*v' },
  domain: { x: [-50, 50] },
  grid,
  boundary: 'periodic',
  initial: { u: '1 - s/2', v: 's/4' },
  time: { end, every: end },
  probes: [{ x: 0 }],
  solver: { space: 'spectral' },
});

export const fisherDisc = {
  equations: { u: 'laplacian(u) + u*(1 - u)' },
  domain: { x: [-25, 25], y: [-25, 25] },
  grid: 128,
  boundary: 'periodic',
  initial: { u: '0.2*exp(-(x^2 + y^2)/4)' },
  time: { end: 5, every: 5 },
  probes: [{ x: 0, y: 0 }],
  solver: { space: 'spectral' },
};

export const labyrinth = (end: number, every = end) => ({
  parameters: { a0: -0.1, a1: 2, rest: -0.3263092859 },
  definitions: { mound: 'exp(-0.1*(x^2 + 0.01*y^2))' },
  equations: { u: 'u - u^3 - v + laplacian(u)', v: '0.05*(u - a1*v - a0) + 4*laplacian(v)' },
  domain: { x: [-100, 100], y: [-100, 100] },
  grid: 128,
  boundary: 'periodic',
  initial: { u: 'a1*rest + a0 - 4*a1*rest*mound', v: 'rest - 2*rest*mound' },
  time: { end, every },
  probes: [{ x: 0, y: 0 }],
  solver: { space: 'spectral' },
});
