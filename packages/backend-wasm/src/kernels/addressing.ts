// Addresses are 32-bit sums that may wrap on the way. The static offset of a load or store does
// not wrap, so it is never negative, and neither is the true value of the pointer beside it.
import { reflection, type Access, type Layout, type Step } from './layout.js';

export const LANES = 2;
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

  moveOn(pairs: number): string {
    return this.eachMoving(({ id, steps }) =>
      plus(get(`$at${id}`), steps[0].stride * pairs * LANES * BYTES),
    );
  }

  /** Two interior nodes, this many pairs after the pointers. */
  loadInterior(access: number, pair: number): string {
    const [first, second] = this.interiorOperands(access, pair);
    if (this.strideOf(access) === 1) return `(v128.load ${first})`;
    return loadLanes(first, second);
  }

  storeInterior(access: number, pair: number, vector: string): string {
    if (this.strideOf(access) === 0) return this.storeAt(access, ['$i'], vector);
    const operands = this.interiorOperands(access, pair);
    if (this.strideOf(access) === 1) return `(v128.store ${operands[0]} ${vector})`;
    return storeLanes(operands, vector);
  }

  /** Any one node in both lanes, or any two nodes, by the locals that hold their indices. */
  loadAt(access: number, indices: readonly string[]): string {
    const [first, second] = indices.map((index) => this.operandAt(access, index));
    if (indices.length === 1) return `(v128.load64_splat ${first})`;
    return this.isWholeVector(access) ? `(v128.load ${first})` : loadLanes(first, second);
  }

  storeAt(access: number, indices: readonly string[], vector: string): string {
    const operands = indices.map((index) => this.operandAt(access, index));
    const whole = indices.length > 1 && this.isWholeVector(access);
    return whole ? `(v128.store ${operands[0]} ${vector})` : storeLanes(operands, vector);
  }

  /** Whether `leader` reads, in the interior, the vector that `follower` reads two nodes on. */
  leads(leader: number, follower: number): boolean {
    const [ahead, behind] = [leader, follower].map((a) => interiorOffset(this.layout.accesses[a]));
    const distance = LANES * this.strideOf(follower);
    return this.streamOf[leader] === this.streamOf[follower] && ahead === behind + distance;
  }

  /** Whether every pair of nodes, at an edge too, has adjacent elements. */
  private isWholeVector(access: number): boolean {
    const { stride, shift } = this.layout.accesses[access].steps[0];
    return stride === 1 && shift === 0 && this.layout.sizes[0] % LANES === 0;
  }

  private strideOf(access: number): number {
    return this.layout.accesses[access].steps[0].stride;
  }

  private operandAt(access: number, index: string): string {
    const { offset, steps } = this.layout.accesses[access];
    const row = get(`$row${this.streamOf[access].id}`);
    const pointer = advance(row, steps[0], index, this.layout.sizes[0]);
    const mayWrap = steps.some(({ stride }) => stride < 0);
    return mayWrap ? plus(pointer, offset * BYTES) : operand(pointer, offset * BYTES);
  }

  private interiorOperands(access: number, pair: number): string[] {
    const { id, lowest } = this.streamOf[access];
    const distance = interiorOffset(this.layout.accesses[access]) - lowest;
    return [0, 1].map((node) =>
      operand(get(`$at${id}`), (distance + this.strideOf(access) * (pair * LANES + node)) * BYTES),
    );
  }

  private eachMoving(pointer: (stream: Stream) => string): string {
    return this.streams
      .filter(({ steps }) => steps[0].stride !== 0)
      .map((stream) => `(local.set $at${stream.id} ${pointer(stream)})`)
      .join('\n');
  }
}

/** What a load or store takes. The processor adds a static offset for free. */
function operand(pointer: string, bytes: number): string {
  return bytes > 0 && bytes < 2 ** 31 ? `offset=${bytes} ${pointer}` : plus(pointer, bytes);
}

function loadLanes(first: string, second: string): string {
  return `(f64x2.replace_lane 1 (v128.load64_splat ${first}) (f64.load ${second}))`;
}

function storeLanes(operands: readonly string[], vector: string): string {
  return operands
    .map((place, lane) => `(f64.store ${place} (f64x2.extract_lane ${lane} ${vector}))`)
    .join('\n');
}
