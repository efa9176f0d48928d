# The build runs this to learn which functions a usual start needs.
parameters: { D: 0.01 }
definitions:
  cubic(w): w - w^3/3
equations:
  u: D*laplacian(u) + cubic(u) - v
  v: 0.1*(u - v)
domain: { x: [0, 2*pi], y: [0, 2*pi] }
grid: 32
boundary: periodic
initial: { u: sin(x)*exp(cos(y)), v: 0 }
time: { end: 1, every: 0.5 }
