/**
 * A trunk of radius 4 and two unequal daughters with Σr^(3/2) = 4^(3/2). With λ = √r, the trunk and
 * each daughter are half a length constant long: the tree is equivalent to a cylinder with L = 1.
 */
const [thick, thin] = [5, 3].map((share) => share ** (2 / 3));
export const rallTree = [
  [1, 3, 0, 0, 0, 4, -1],
  [2, 3, 1, 0, 0, 4, 1],
  [3, 3, 1, 0, 0, thick, 2],
  [4, 3, 1, Math.sqrt(thick) / 2, 0, thick, 3],
  [5, 4, 1, 0, 0, thin, 2],
  [6, 4, 1, 0, -Math.sqrt(thin) / 2, thin, 5],
];

/** The distance from the root in length constants. */
export const electrotonic = `x/2 + y/${Math.sqrt(thick)} - z/${Math.sqrt(thin)}`;

/** V = cos(πX)·exp(−(1 + π²)t). */
export const rallMode = {
  definitions: { X: electrotonic },
  equations: { V: 'radius*laplacian(V) - V' },
  domain: { morphology: rallTree },
  initial: { V: 'cos(pi*X)' },
  time: { end: 0.1, every: 0.1 },
};

export function rallModeError({ grid, fields, time }) {
  const { x, y, z } = grid.compartments;
  const errors = fields.V.map((V, node) => {
    const X = x[node] / 2 + y[node] / Math.sqrt(thick) - z[node] / Math.sqrt(thin);
    return Math.abs(V - Math.cos(Math.PI * X) * Math.exp(-(1 + Math.PI ** 2) * time));
  });
  return Math.max(...errors);
}
