// Addresses are 32-bit sums that may wrap on the way. The static offset of a load or store does
// not wrap, so it is never negative, and the pointer beside it is that of a real element.
import { reflection, type Access, type Layout, type Step } from './layout.js';

const BYTES = Float64Array.BYTES_PER_ELEMENT;

export const get = (local: string): string => `(local.get ${local})`;
export const integer = (value: number): string => `(i32.const ${value | 0})`;

export function plus(term: string, constant: number): string {
  return constant === 0 ? term : `(i32.add ${term} ${integer(constant)})`;
}

/** `start` moved by one step of an access, for the node whose index is in the local `index`. */
function advance(start: string, step: Step, index: string, size: number): string {
  if (step.stride === 0) return start;
  let node = plus(get(index), step.shift);
  if (step.shift !== 0) {
    const [sign, constant] = reflection(step, size);
    const standIn = `(i32.${sign > 0 ? 'add' : 'sub'} ${integer(constant)} ${node})`;
    node = `(select ${node} ${standIn} (i32.lt_u ${node} ${integer(size)}))`;
  }
  return `(i32.add ${start} (i32.mul ${node} ${integer(step.stride * BYTES)}))`;
}

/** Accesses that keep a fixed distance inside a row, and so share a pointer. */
interface Stream {
  readonly id: number;
  readonly array: number;
  readonly steps: readonly Step[];
  /** The least `interiorOffset` of its accesses. */
  lowest: number;
}

/** The offset of an access at nodes that need no edge rule along the row. */
function interiorOffset({ offset, steps: [{ stride, shift }] }: Access): number {
  return offset + stride * shift;
}

/** Loads and stores of a kernel's accesses, in the row whose indices are in `$j` and `$k`. */
export class Addressing {
  private readonly streams: readonly Stream[];
  private readonly streamOf: readonly Stream[];

  constructor(private readonly layout: Layout) {
    const streams = new Map<string, Stream>();
    this.streamOf = layout.accesses.map((access) => {
      const { array, steps } = access;
      const key = JSON.stringify([array, steps[0].stride, steps[1], steps[2]]);
      const stream = streams.get(key) ?? { id: streams.size, array, steps, lowest: Infinity };
      stream.lowest = Math.min(stream.lowest, interiorOffset(access));
      streams.set(key, stream);
      return stream;
    });
    this.streams = [...streams.values()];
  }

  get locals(): string[] {
    return this.streams.flatMap(({ id }) => [`$row${id}`, `$at${id}`]);
  }

  /** Finds where each stream's row starts. */
  enterRow(addressOfArray: (array: number) => string): string {
    const { sizes } = this.layout;
    const starts = this.streams.map(({ id, array, steps }) => {
      const line = advance(addressOfArray(array), steps[1], '$j', sizes[1]);
      return `(local.set $row${id} ${advance(line, steps[2], '$k', sizes[2])})`;
    });
    return starts.join('\n');
  }

  /** Points each stream at the interior node `$i`. */
  enterInterior(): string {
    return this.eachMoving(({ id, steps: [{ stride }], lowest }) =>
      plus(advance(get(`$row${id}`), { stride, shift: 0 }, '$i', 0), lowest * BYTES),
    );
  }

  moveOn(nodes: number): string {
    return this.eachMoving(({ id, steps }) =>
      plus(get(`$at${id}`), steps[0].stride * nodes * BYTES),
    );
  }

  /** Two interior nodes, the first of them `ahead` of the pointers. */
  loadInterior(access: number, ahead: number): string {
    const [first, second] = this.interiorOperands(access, ahead);
    if (this.strideOf(access) === 1) return `(v128.load ${first})`;
    return `(f64x2.replace_lane 1 (v128.load64_splat ${first}) (f64.load ${second}))`;
  }

  storeInterior(access: number, ahead: number, vector: string): string {
    if (this.strideOf(access) === 0) return this.storeAt(access, ['$i'], vector);
    const operands = this.interiorOperands(access, ahead);
    if (this.strideOf(access) === 1) return `(v128.store ${operands[0]} ${vector})`;
    return storeLanes(operands, vector);
  }

  /** Any one node in both lanes, or any two nodes, by the locals that hold their indices. */
  loadAt(access: number, indices: readonly string[]): string {
    const [first, second] = indices.map((index) => this.addressAt(access, index));
    const splat = `(v128.load64_splat ${first})`;
    return indices.length === 1 ? splat : `(f64x2.replace_lane 1 ${splat} (f64.load ${second}))`;
  }

  storeAt(access: number, indices: readonly string[], vector: string): string {
    const addresses = indices.map((index) => this.addressAt(access, index));
    return storeLanes(addresses, vector);
  }

  private strideOf(access: number): number {
    return this.layout.accesses[access].steps[0].stride;
  }

  private addressAt(access: number, index: string): string {
    const { offset, steps } = this.layout.accesses[access];
    const row = get(`$row${this.streamOf[access].id}`);
    return plus(advance(row, steps[0], index, this.layout.sizes[0]), offset * BYTES);
  }

  private interiorOperands(access: number, ahead: number): string[] {
    const { id, lowest } = this.streamOf[access];
    const distance = interiorOffset(this.layout.accesses[access]) - lowest;
    return [ahead, ahead + 1].map((node) => {
      const bytes = (distance + this.strideOf(access) * node) * BYTES;
      const pointer = get(`$at${id}`);
      return bytes >= 0 && bytes < 2 ** 31 ? `offset=${bytes} ${pointer}` : plus(pointer, bytes);
    });
  }

  private eachMoving(pointer: (stream: Stream) => string): string {
    return this.streams
      .filter(({ steps }) => steps[0].stride !== 0)
      .map((stream) => `(local.set $at${stream.id} ${pointer(stream)})`)
      .join('\n');
  }
}

function storeLanes(operands: readonly string[], vector: string): string {
  return operands
    .map((operand, lane) => `(f64.store ${operand} (f64x2.extract_lane ${lane} ${vector}))`)
    .join('\n');
}
