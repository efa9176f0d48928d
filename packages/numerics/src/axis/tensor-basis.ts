import { denseStrides, product } from '../space/grid.js';
import type { BlockBasis } from '../space/modal-layout.js';
import { inSequence } from '../space/scope.js';
import type { AxisModes } from './axis-modes.js';
import { sectorBlock, sectorsOf, type Sector, type Spectrum } from './sectors.js';
import type { TensorGrid } from './tensor-grid.js';

type Stage = (input: Float64Array, output: Float64Array) => void;
type Direction = 'forward' | 'inverse';

/** Passes the input through the stages, by way of two spare arrays. */
function chain(stages: readonly Stage[], spares: readonly Float64Array[]): Stage {
  const last = stages.length - 1;
  return (input, output) => {
    for (let i = 0; i <= last; i++) {
      stages[i](i === 0 ? input : spares[(i - 1) % 2], i === last ? output : spares[i % 2]);
    }
  };
}

/** Moves coefficients between the order of the axes' eigenvectors and that of the sectors. */
function regrouping(
  { scope }: Pick<TensorGrid, 'scope'>,
  spectra: readonly Spectrum[],
  sectors: readonly Sector[],
  direction: Direction,
): Stage {
  const strides = denseStrides(spectra.map(({ real, pairs }) => real.length + 2 * pairs.length));
  const passes = sectors.map(({ paired, shape, members, start }) => {
    const writings = members.map((member, index) => {
      const corner = spectra.map(({ real, pairs }, axis) =>
        paired[axis] ? real.length + member[axis] * pairs.length : 0,
      );
      const inBox = {
        offset: corner.reduce((sum, i, axis) => sum + i * strides[axis], 0),
        strides,
      };
      const inSector = { offset: start + index * product(shape) };
      const [from, to] = direction === 'forward' ? [inBox, inSector] : [inSector, inBox];
      return { to: 0, ...to, formula: scope.read({ from: 'state', ...from }) };
    });
    return scope.compile(shape, writings);
  });
  const copy = inSequence(passes);
  const target: Float64Array[] = [];
  return (input, output) => {
    target[0] = output;
    copy(0, input, target);
  };
}

/** The products of the axes' modes. An axis without modes keeps its values at the nodes. */
export function tensorBasis(
  grid: Pick<TensorGrid, 'layout' | 'scope'>,
  axes: readonly (AxisModes | undefined)[],
): BlockBasis {
  const { shape, cells } = grid.layout;
  const { backend } = grid.scope;
  const spectra = axes.map(
    (modes, axis): Spectrum => modes ?? { real: new Array<number>(shape[axis]).fill(0), pairs: [] },
  );
  const counts = axes.map((modes, axis) => modes?.forward.rows ?? shape[axis]);
  const sectors = sectorsOf(spectra);
  const spares = [0, 1].map(() => backend.allocate(cells));

  function stagesOf(direction: Direction): Stage[] {
    const stages = axes.flatMap((modes, axis): Stage[] => {
      if (!modes) return [];
      const done = direction === 'forward' ? axis : axis + 1;
      const before = [...counts.slice(0, done), ...shape.slice(done)];
      const along = backend.axisProduct({ shape: before, axis, map: modes[direction] });
      return [(input, output) => along.apply(input, output)];
    });
    if (spectra.some(({ pairs }) => pairs.length > 0)) {
      stages.push(regrouping(grid, spectra, sectors, direction));
    }
    return direction === 'forward' ? stages : stages.reverse();
  }

  return {
    transform: {
      modes: product(counts),
      parts: 1,
      forward: chain(stagesOf('forward'), spares),
      inverse: chain(stagesOf('inverse'), spares),
    },
    blocksOf: (terms, starts) =>
      sectors.map((sector) => sectorBlock(spectra, sector, terms, starts)),
  };
}
