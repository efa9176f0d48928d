import { denseStrides, isClosed } from '@nagumo/numerics/internal';
import type { Mesh } from '../mesh.js';

/** A warning if a wall of the box has data, but the mask keeps every node away from it. */
export function unreachedWallWarning({ problem, layout, mask, walls }: Mesh): string | undefined {
  if (!mask) return undefined;
  const strides = denseStrides(layout.shape);
  const unreached = problem.axes.flatMap(({ name }, axis) =>
    ['min', 'max'].flatMap((end, side) => {
      const hasData = walls.some((pairs) => pairs[axis] && !isClosed(pairs[axis][side]));
      const size = layout.shape[axis];
      const isReached = (inside: number, node: number): boolean =>
        inside === 1 && Math.floor(node / strides[axis]) % size === side * (size - 1);
      return hasData && !mask.some(isReached) ? [`${name}-${end}`] : [];
    }),
  );
  if (unreached.length === 0) return undefined;
  return (
    `The mask does not reach ${unreached.join(', ')}, so the conditions there have no effect. ` +
    'The edge of a mask is always free of flux.'
  );
}
