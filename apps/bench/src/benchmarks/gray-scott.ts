/** Problem text for a periodic square. v starts nowhere near 0, so no side meets subnormals. */
export function grayScott(nodes: number, end: number, solver = '{}'): string {
  return `
parameters: { Du: 2e-5, Dv: 1e-5, F: 0.04, k: 0.06 }
definitions:
  bump: 1/(1 + 80*((x - 1.2)^2 + 2*(y - 1.3)^2))
equations:
  u: Du*laplacian(u) - u*v^2 + F*(1 - u)
  v: Dv*laplacian(v) + u*v^2 - (F + k)*v
domain: { x: [0, 2.5], y: [0, 2.5] }
grid: ${nodes}
boundary: periodic
initial: { u: 1 - bump/2, v: bump/4 }
time: { end: ${end}, every: ${end} }
solver: ${solver}
`;
}
