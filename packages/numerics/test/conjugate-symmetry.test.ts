import { expect, test } from 'vitest';
import { simulate } from '#test-support';

// L grows at rate 1, so by the end it would have raised unchecked rounding errors by e¹²⁰.
test.each(['wasm', 'js'])(
  'a cubic term holds growing Fourier modes for good (%s)',
  async (backend) => {
    const { fields } = await simulate(
      {
        equations: { u: '-0.7*u - 2*laplacian(u) - laplacian(laplacian(u)) - u^3' },
        domain: { x: [0, '4*pi'], y: [0, '4*pi'] },
        grid: [20, 18],
        boundary: 'periodic',
        initial: { u: '0.3*cos(y + 1) + normal(0, 0.01)' },
        time: { end: 120, every: 120 },
      },
      { backend, space: 'spectral', integrator: 'etdrk4', dt: 0.25 },
    );
    // Rolls of amplitude √(4r/3) have the mean square 2r/3, with r = 0.3.
    expect(fields.u.reduce((sum, u) => sum + u * u, 0) / fields.u.length).toBeCloseTo(0.2, 2);
  },
);
