import type { ArrayRead, Backend, Edge, KernelSpec } from '@nagumo/core';
import { add, multiply, subtract, symbol } from '@nagumo/equations';
import { demand } from '../check.js';
import { copyInto, demandAgreement, scrambled } from './kernel-reference.js';

const EDGES: readonly Edge[] = ['wrap', 'mirror-face', 'mirror-node'];
// prettier-ignore
const SHAPES = [
  [1], [2], [3], [8], [13], [301], [1, 1], [1, 9], [9, 1], [2, 17], [12, 5], [15, 4],
  [1, 1, 7], [11, 1, 3], [10, 3, 4], [3, 4, 9],
];

const nodeCount = (shape: readonly number[]): number => shape.reduce((count, n) => count * n, 1);

/** Writes a sum of the reads, each with a weight of its own, densely into array 1. */
function weightedSum(shape: readonly number[], reads: readonly ArrayRead[]): KernelSpec {
  return {
    shape,
    reads: new Map(reads.map((read, i) => [`r${i}`, read])),
    scalars: [],
    outputs: [{ array: 1, formula: add(...reads.map((_, i) => multiply(i + 2, symbol(`r${i}`)))) }],
  };
}

function demandSum(backend: Backend, shape: number[], reads: ArrayRead[], length: number): void {
  const arrays = [scrambled(length), scrambled(nodeCount(shape) + 3, 2)];
  demandAgreement(backend, { spec: weightedSum(shape, reads), arrays });
}

function demandRefusal(what: string, attempt: () => void): void {
  let refused = false;
  try {
    attempt();
  } catch {
    refused = true;
  }
  demand(refused, `The backend accepted ${what}.`);
}

function edgeChecks(edge: Edge): Record<string, (backend: Backend) => void> {
  const demandShifts = (backend: Backend, shape: number[], shifts: number[][]): void => {
    const edges = shape.map(() => edge);
    const reads = shifts.map((shift) => ({ array: 0, shift: shift.slice(0, shape.length), edges }));
    demandSum(backend, shape, reads, nodeCount(shape));
  };
  return {
    [`neighbours beyond an end follow ${edge}`]: (backend) => {
      for (const shape of SHAPES) {
        const alongAxes = shape.flatMap((_, axis) =>
          [-2, -1, 0, 1, 2].map((distance) => shape.map((_, a) => (a === axis ? distance : 0))),
        );
        demandShifts(backend, shape, alongAxes);
      }
    },
    [`diagonal shifts and shifts longer than the axis follow ${edge}`]: (backend) => {
      // prettier-ignore
      const shifts = [[1, -1, 1], [-3, 2, -1], [37, -23, 10], [-700, 8, -9]];
      for (const shape of SHAPES) demandShifts(backend, shape, shifts);
    },
  };
}

const LAYOUT_CHECKS: Record<string, (backend: Backend) => void> = {
  'each axis has its own edge rule'(backend) {
    const reads = [1, -1].map((s) => ({ array: 0, shift: [s, -s, 2 * s], edges: EDGES }));
    demandSum(backend, [9, 4, 5], reads, 180);
  },

  'a shift without an edge rule reads into padding'(backend) {
    const padded = { array: 0, offset: 14, strides: [1, 13] };
    const reads = [-1, 1].map((s) => ({ ...padded, shift: [s, -s] }));
    demandSum(backend, [11, 4], reads, 13 * 6);
  },

  'strides may be zero, large or negative'(backend) {
    // prettier-ignore
    const strides = [[0, 0, 0], [0, 1, 0], [0, 0, 1], [1, 0, 0], [5, 1, 70], [-1, -20, 3], [-3, 0, 2]];
    for (const shape of SHAPES) {
      const edges = EDGES.slice(0, shape.length);
      const reads = strides.flatMap((all) => {
        const read = { array: 0, offset: 1000, strides: all.slice(0, shape.length) };
        return [read, { ...read, shift: shape.map(() => 1), edges }];
      });
      demandSum(backend, shape, reads, 3000);
    }
  },

  'outputs with strides leave the elements between them alone'(backend) {
    for (const stride of [3, -1, -2]) {
      const outputs = [{ array: 1, offset: 40, strides: [stride, 50], formula: symbol('r0') }];
      const spec = { ...weightedSum([11, 3], [{ array: 0 }]), outputs };
      demandAgreement(backend, { spec, arrays: [scrambled(33), scrambled(200, 2)] });
    }
  },

  'all reads at a node precede all writes'(backend) {
    for (const shape of SHAPES) {
      const count = nodeCount(shape);
      const [u, v] = [{ array: 0 }, { array: 0, offset: count }];
      const outputs = [
        { ...u, formula: symbol('v') },
        { ...v, formula: subtract(symbol('u'), symbol('v')) },
      ];
      const spec = { shape, reads: new Map(Object.entries({ u, v })), scalars: [], outputs };
      demandAgreement(backend, { spec, arrays: [scrambled(2 * count)] });
    }
  },

  'large boxes are covered exactly once'(backend) {
    for (const shape of [[40_001], [20_001, 2], [131, 17, 16]]) {
      const neighbour = { array: 0, shift: shape.map(() => -1), edges: shape.map(() => EDGES[0]) };
      demandSum(backend, shape, [neighbour, { array: 1 }], nodeCount(shape));
    }
  },

  'each call takes its own arrays and subarrays'(backend) {
    const kernel = backend.kernel(weightedSum([5], [{ array: 0 }]));
    const whole = copyInto(backend, [0, 1, 2, 3, 4, 5, ...new Array<number>(10).fill(0)]);
    const [a, b, c] = [1, 6, 11].map((start) => whole.subarray(start, start + 5));
    backend.allocate(100_000);
    // prettier-ignore
    for (const arrays of [[a, b], [b, a], [a, c], [c, c], [c, b]]) kernel.run(arrays, []);
    const expected = [
      0,
      ...[4, 32, 16].flatMap((factor) => [1, 2, 3, 4, 5].map((i) => factor * i)),
    ];
    demand(whole.join() === expected.join(), `Five doublings gave ${whole.join()}.`);
  },

  'a read that no formula uses needs no array'(backend) {
    const spec = weightedSum([4], [{ array: 0 }]);
    const reads = new Map([...spec.reads, ['unused', { array: 7, offset: 1000 }]]);
    demandAgreement(backend, { spec: { ...spec, reads }, arrays: [scrambled(4), scrambled(4, 2)] });
  },

  'accesses outside an array are refused'(backend) {
    const run = (read: ArrayRead, lengths: number[]): void => {
      const arrays = lengths.map((length) => backend.allocate(length));
      backend.kernel(weightedSum([4, 3], [read])).run(arrays, []);
    };
    run({ array: 0, shift: [1, 0] }, [13, 12]);
    demandRefusal('a read past the end', () => run({ array: 0, shift: [1, 0] }, [12, 12]));
    demandRefusal('a read before the start', () => run({ array: 0, shift: [0, -1] }, [12, 12]));
    demandRefusal('a write past the end', () => run({ array: 0 }, [12, 11]));
    demandRefusal('a missing array', () => run({ array: 0 }, [12]));
  },

  'unknown symbols and missing scalars are refused'(backend) {
    const outputs = [{ array: 0, formula: symbol('a') }];
    const run = (scalars: string[]): void =>
      backend
        .kernel({ shape: [1], reads: new Map(), scalars, outputs })
        .run([backend.allocate(1)], []);
    demandRefusal('an unknown symbol', () => run([]));
    demandRefusal('a call without its scalar', () => run(['a']));
  },
};

/** Where a kernel reads and writes. */
export const accessChecks: Record<string, (backend: Backend) => void> = EDGES.reduce(
  (checks, edge) => ({ ...checks, ...edgeChecks(edge) }),
  LAYOUT_CHECKS,
);
