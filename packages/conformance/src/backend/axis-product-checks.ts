import type { Backend, DenseLineMap, LineMap, SparseLineMap } from '@nagumo/core';
import { demand, type Check } from '../check.js';
import { largestDifference } from '../measure.js';

type Subject = Pick<Backend, 'allocate' | 'axisProduct'>;

/** A map, and its entries in closed form. */
interface Trial {
  readonly map: LineMap;
  readonly rows: number;
  entry(i: number, j: number): number;
}

const SHAPES = [[1], [13], [2, 9], [16, 8], [7, 67], [5, 3, 11], [9, 1, 10]];
const GUARD = 7;

function denseTrial(rows: number, columns: number): Trial {
  const entry = (i: number, j: number): number => Math.cos(1 + 3 * i + j * j);
  const entries = Float64Array.from({ length: rows * columns }, (_, e) =>
    entry(Math.floor(e / columns), e % columns),
  );
  const map: DenseLineMap = { kind: 'dense', rows, columns, entries };
  return { map, rows, entry };
}

/** The recurrence yₖ = xₖ − yₖ₋₁/2 with y₀ = x₀, given out from its last value to its first. */
function recurrenceTrial(columns: number): Trial {
  const valueOf = (k: number): number => (k === 0 ? 0 : columns + k - 1);
  const sums = Array.from({ length: columns - 1 }, (_, k) => [
    { source: k + 1, weight: 1 },
    { source: valueOf(k), weight: -1 / 2 },
  ]);
  const outputs = Array.from({ length: columns }, (_, i) => valueOf(columns - 1 - i));
  const map: SparseLineMap = { kind: 'sparse', columns, sums, outputs };
  const entry = (i: number, j: number): number =>
    i + j < columns ? (-1 / 2) ** (columns - 1 - i - j) : 0;
  return { map, rows: columns, entry };
}

function checkProduct(backend: Subject, shape: number[], axis: number, trial: Trial): void {
  const columns = shape[axis];
  const stride = shape.slice(0, axis).reduce((a, b) => a * b, 1);
  const size = shape.reduce((a, b) => a * b);
  const values = Float64Array.from({ length: size }, (_, i) => Math.sin(i * i + 1));
  const expected = Float64Array.from({ length: (size / columns) * trial.rows }, (_, e) => {
    const row = Math.floor(e / stride) % trial.rows;
    const start = (e % stride) + Math.floor(e / stride / trial.rows) * stride * columns;
    let sum = 0;
    for (let j = 0; j < columns; j++) sum += trial.entry(row, j) * values[start + j * stride];
    return sum;
  });

  const input = backend.allocate(size + 1).subarray(1);
  input.set(values);
  const guarded = backend.allocate(expected.length + 2).fill(GUARD);
  const output = guarded.subarray(1, -1);
  backend.axisProduct({ shape, axis, map: trial.map }).apply(input, output);

  const where = `along axis ${axis} of [${shape.join(', ')}]`;
  const gap = largestDifference(output, expected);
  demand(gap < 1e-13, `The product ${where} is off by ${gap}.`);
  demand(largestDifference(input, values) === 0, `The product ${where} changed its input.`);
  demand(guarded[0] === GUARD && guarded.at(-1) === GUARD, `The product ${where} wrote outside.`);
}

function isRefused(action: () => unknown): boolean {
  try {
    action();
    return false;
  } catch (error) {
    return error instanceof RangeError;
  }
}

function checkRefusals(backend: Subject): void {
  const { map } = denseTrial(3, 4);
  const product = backend.axisProduct({ shape: [4, 2], axis: 0, map });
  const mistakes = {
    'an axis of another size': () => backend.axisProduct({ shape: [4, 2], axis: 1, map }),
    'a short input': () => product.apply(backend.allocate(7), backend.allocate(6)),
    'a short output': () => product.apply(backend.allocate(8), backend.allocate(5)),
  };
  for (const [name, mistake] of Object.entries(mistakes)) {
    demand(isRefused(mistake), `A product accepted ${name}.`);
  }
}

/** What the products along an axis of every double-precision backend must do. */
export function axisProductChecks(createBackend: () => Subject): Check[] {
  const trials: Record<string, (columns: number) => Trial> = {
    'a square matrix': (columns) => denseTrial(columns, columns),
    'a wide matrix': (columns) => denseTrial(Math.ceil(columns / 3), columns),
    'a tall matrix': (columns) => denseTrial(columns + 2, columns),
    'a recurrence': recurrenceTrial,
  };
  const products = Object.entries(trials).map(([name, trialOf]) => ({
    name: `applies ${name} along each axis`,
    run() {
      const backend = createBackend();
      for (const shape of SHAPES) {
        shape.forEach((columns, axis) => checkProduct(backend, shape, axis, trialOf(columns)));
      }
    },
  }));
  return [
    ...products,
    { name: 'refuses sizes that do not fit', run: () => checkRefusals(createBackend()) },
  ];
}
