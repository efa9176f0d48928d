import type { AxisBasis, Backend, Transform, TransformSpec, WallBasis } from '@nagumo/core';
import { demand, type Check } from '../check.js';
import { isOnOddWall, nodeCount, storedModes, sumModes } from './transform-reference.js';

type TransformBackend = Pick<Backend, 'allocate' | 'transform'>;

/** For each node, on data of size 1. Most of it is for the rounding in the direct sums. */
const TOLERANCE = 1e-14;
/** Large enough to show if it leaks into a result, even through rounding alone. */
const JUNK = 1e30;
const GUARD_LENGTH = 9;

const PARITIES = ['even', 'odd'] as const;
const WALL_BASES: readonly WallBasis[] = (['centres', 'vertices'] as const).flatMap((nodes) =>
  PARITIES.flatMap((lower) => PARITIES.map((upper) => ({ nodes, lower, upper }))),
);
const BASES: readonly AxisBasis[] = ['fourier', ...WALL_BASES];
const LINE_LENGTHS = [1, 2, 3, 4, 5, 7, 8, 12, 30, 37, 64, 65, 148];

/** What the transforms of any backend must do, held against direct sums of the modes. */
export function transformChecks(createBackend: () => TransformBackend): Check[] {
  const onEach = (name: string, specs: readonly TransformSpec[]): Check => ({
    name,
    run() {
      const backend = createBackend();
      for (const spec of specs.filter(isValid)) checkAgainstSums(backend, spec);
    },
  });
  return [
    ...BASES.map((basis) =>
      onEach(`transforms match direct sums in one dimension: ${nameOf(basis)}`, lineSpecs(basis)),
    ),
    ...BASES.map((basis) =>
      onEach(`transforms match direct sums in two dimensions: ${nameOf(basis)}`, planeSpecs(basis)),
    ),
    onEach('transforms match direct sums in three dimensions', boxSpecs()),
    {
      name: 'the order of coefficients is the same for all wall bases',
      run: () => checkOrder(createBackend()),
    },
    {
      name: 'transforms refuse impossible shapes and short arrays',
      run: () => checkRefusals(createBackend()),
    },
  ];
}

function lineSpecs(basis: AxisBasis): TransformSpec[] {
  return LINE_LENGTHS.map((n) => ({ shape: [n], bases: [basis] }));
}

function planeSpecs(basis: AxisBasis): TransformSpec[] {
  const nextBasis = BASES[(BASES.indexOf(basis) + 3) % BASES.length];
  return [
    { shape: [8, 12], bases: [basis, basis] },
    { shape: [9, 5], bases: [basis, nextBasis] },
    { shape: [6, 7], bases: [basis, 'fourier'] },
    { shape: [3, 10], bases: ['fourier', basis] },
    { shape: [37, 2], bases: [basis, basis] },
    { shape: [1, 37], bases: ['fourier', basis] },
    { shape: [4, 1], bases: [basis, nextBasis] },
  ];
}

/** Every pattern of Fourier and wall axes. */
function boxSpecs(): TransformSpec[] {
  const shapes = [
    [4, 6, 5],
    [5, 3, 2],
  ];
  return shapes.flatMap((shape) =>
    WALL_BASES.map((_, pattern) => ({
      shape,
      bases: shape.map((n, axis) =>
        (pattern >> axis) & 1 ? 'fourier' : WALL_BASES[(pattern + n) % WALL_BASES.length],
      ),
    })),
  );
}

function isValid({ shape, bases }: TransformSpec): boolean {
  return bases.every(
    (basis, axis) => basis === 'fourier' || basis.nodes === 'centres' || shape[axis] > 1,
  );
}

function nameOf(basis: AxisBasis): string {
  return basis === 'fourier' ? basis : `${basis.lower}-${basis.upper} on ${basis.nodes}`;
}

function describe({ shape, bases }: TransformSpec): string {
  return `${shape.join('×')} (${bases.map(nameOf).join(', ')})`;
}

/** Values in [−1, 1] with no symmetry, and with every mode present. */
function irregular(index: number): number {
  return Math.sin(1 + 0.7 * index * (index + Math.SQRT2));
}

function checkAgainstSums(backend: TransformBackend, spec: TransformSpec): void {
  const transform = backend.transform(spec);
  const where = describe(spec);
  const parts = spec.bases.includes('fourier') ? 2 : 1;
  demand(transform.parts === parts, `${where}: the coefficients must have ${parts} part(s).`);
  const modes = storedModes(spec, transform);
  const nodes = nodeCount(spec);
  const isUnused = (index: number): boolean => modes[index % modes.length].unused;

  const demandClose = (actual: Float64Array, expected: Float64Array, fault: string): void => {
    const error = actual.reduce((worst, x, i) => Math.max(worst, Math.abs(x - expected[i])), 0);
    demand(error <= TOLERANCE * nodes, `${where}: ${fault}, by ${error}.`);
  };

  const coefficients = Float64Array.from({ length: parts * modes.length }, (_, index) =>
    isUnused(index) ? JUNK : irregular(index),
  );
  const summed = runGuarded(backend, transform, 'inverse', coefficients, nodes);
  demandClose(summed, sumModes(spec, modes, coefficients), 'inverse differs from the direct sum');
  demand(
    summed.every((value, node) => value === 0 || !isOnOddWall(spec, node)),
    `${where}: inverse must set the nodes on an odd wall to 0.`,
  );

  const values = Float64Array.from({ length: nodes }, (_, node) =>
    isOnOddWall(spec, node) ? 0 : irregular(node),
  );
  const withJunk = values.map((value, node) => (isOnOddWall(spec, node) ? JUNK : value));
  const found = runGuarded(backend, transform, 'forward', withJunk, coefficients.length);
  demand(
    found.every((coefficient, index) => coefficient === 0 || !isUnused(index)),
    `${where}: forward must write 0 to padding and to the modes that are always 0.`,
  );
  demandClose(sumModes(spec, modes, found), values, 'the modes from forward miss the values');
  if (parts === 2) {
    // Re(i·z) = −Im z, so this is the imaginary part of the terms whose conjugates are stored.
    const paired = modes.map((mode) => ({ ...mode, unused: mode.unused || mode.copies === 2 }));
    const timesI = found.map((_, index) =>
      index < modes.length ? -found[index + modes.length] : found[index - modes.length],
    );
    demandClose(sumModes(spec, paired, timesI), new Float64Array(nodes), 'conjugates differ');
  }
}

/** Runs one direction on arrays that start at odd elements and are surrounded by NaN. */
function runGuarded(
  backend: TransformBackend,
  transform: Transform,
  direction: 'forward' | 'inverse',
  data: Float64Array,
  outputLength: number,
): Float64Array {
  const [inputBlock, outputBlock] = [data.length, outputLength].map((length) =>
    backend.allocate(length + 2 * GUARD_LENGTH).fill(NaN),
  );
  const input = inputBlock.subarray(GUARD_LENGTH, -GUARD_LENGTH);
  const output = outputBlock.subarray(GUARD_LENGTH, -GUARD_LENGTH);
  // A call on NaN comes first: nothing of it may linger in the transform's working memory.
  transform[direction](input, output);
  input.set(data);
  transform[direction](input, output);

  const isIntact = input.every((value, index) => value === data[index]);
  demand(isIntact, `${direction} changed its input.`);
  for (const block of [inputBlock, outputBlock]) {
    const guards = [...block.subarray(0, GUARD_LENGTH), ...block.subarray(-GUARD_LENGTH)];
    demand(guards.every(Number.isNaN), `${direction} wrote outside its arrays.`);
  }
  return output;
}

function checkOrder(backend: TransformBackend): void {
  const families: ((wall: WallBasis) => TransformSpec)[] = [
    (wall) => ({ shape: [12], bases: [wall] }),
    (wall) => ({ shape: [9, 6], bases: [wall, wall] }),
    (wall) => ({ shape: [5, 8, 3], bases: [wall, 'fourier', wall] }),
  ];
  for (const specWith of families) {
    const orders = WALL_BASES.map(specWith).map((spec) => {
      const transform = backend.transform(spec);
      return spec.shape.map((_, axis) => transform.modeNumbers(axis).join()).join(';');
    });
    const where = describe(specWith(WALL_BASES[0]));
    demand(new Set(orders).size === 1, `${where}: another wall basis changes the order.`);
  }
}

function checkRefusals(backend: TransformBackend): void {
  const transform = backend.transform({ shape: [8], bases: ['fourier'] });
  const count = transform.parts * transform.modes;
  const vertices: WallBasis = { nodes: 'vertices', lower: 'even', upper: 'even' };
  const attempts: Record<string, () => unknown> = {
    'an empty axis': () => backend.transform({ shape: [0], bases: ['fourier'] }),
    'a single vertex': () => backend.transform({ shape: [1], bases: [vertices] }),
    'an axis without a basis': () => backend.transform({ shape: [4, 4], bases: ['fourier'] }),
    'too few values': () => transform.forward(backend.allocate(7), backend.allocate(count)),
    'too few coefficients': () =>
      transform.inverse(backend.allocate(count - 1), backend.allocate(8)),
  };
  for (const [fault, attempt] of Object.entries(attempts)) {
    demand(throws(attempt), `A transform must refuse ${fault}.`);
  }
}

function throws(attempt: () => unknown): boolean {
  try {
    attempt();
    return false;
  } catch {
    return true;
  }
}
