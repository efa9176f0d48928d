import { expect, test } from 'vitest';
import { expectNear } from '#test-support';
import { box, trace } from './support';

// The surfaces of equal phase are bounded by the whole link, so Tw + Wr + ΣLk = 0 on each part.
test.each([
  [{ knot: 'trefoil' }, 1, 0, -3.518],
  [{ knot: 'trefoil', mirror: true }, 1, 0, 3.518],
  [{ knot: 'figure-eight' }, 1, 0, 0],
  [{ knot: 'hopf-link' }, 2, 1, 0],
  [{ torus: [2, 4] }, 2, -2],
  [{ knot: 'borromean-rings' }, 3, 0, 0],
])('twist and writhe of %j balance its linking numbers', async (shape, count, linking, writhe) => {
  const { measures } = await trace('cos(phase)', 'sin(phase)', {
    vortices: { phase: { ...shape, fit: 0.85 } },
    domain: box(8, 8, 8),
    grid: 36,
  });
  expect(measures).toHaveLength(count);
  for (const row of measures) {
    expect(row).toMatchObject({ shape: 'closed', linking });
    expectNear(row.twist + row.writhe, -linking, 0.01);
    if (writhe !== undefined) expectNear(row.writhe, writhe, 0.1);
  }
});
