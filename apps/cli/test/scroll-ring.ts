const MEDIUM = `\
equations:
  u: laplacian(u) + (u - u^3/3 - v)/0.3
  v: 0.3*(u + 0.7 - 0.5*v)
domain: { x: [-12, 12], y: [-10, 10], z: [-4, 8] }
grid: [24, 20, 12]
boundary: no-flux
solver: { space: fd, integrator: rk4, dt: 0.05 }
observe:
  filaments: { where: { u: -0.4, v: -0.4 }, every: 0.5 }
`;

/** A ring of radius 7 in z = 0. */
export const RING = `${MEDIUM}\
  cores:
vortices:
  phase: { knot: ring, scale: 7, centre: [0, 0, 0], segments: 200 }
initial: { u: 2*cos(phase) - 0.4, v: sin(phase) - 0.4 }
outputs: { angle: phase }
time: { end: 1, every: 0.5 }
`;

export const restart = (file, start) => `${MEDIUM}\
initial:
  u: { file: ${file}, column: u }
  v: { file: ${file}, column: v }
time: { start: ${start}, end: 1, every: 0.5 }
`;

export const fromPhase = (file) => `${MEDIUM}\
data:
  phase: { file: ${file}, column: angle }
initial: { u: 2*cos(phase) - 0.4, v: sin(phase) - 0.4 }
time: { end: 1, every: 0.5 }
`;
