import type { Kernel, KernelSpec } from '@nagumo/core';
import { interpret } from './interpret.js';
import { Program } from './program.js';
import { Walk } from './walk.js';

/** Nodes to an instruction: enough to hide the dispatch, few enough to stay in the cache. */
const CHUNK_NODES = 128;
const SHORT_ROW = 8;

export interface CheckedKernel extends Kernel {
  /** Throws where `run` would: if a scalar is missing, or an access falls outside its array. */
  checkArguments(arrays: readonly Float64Array[], scalars: ArrayLike<number>): void;
}

/** The first axis is innermost, unless it is too short to fill a chunk usefully. */
function loopOrderOf(sizes: readonly number[]): number[] {
  const axes = [0, 1, 2];
  return sizes[0] < SHORT_ROW ? axes.sort((a, b) => sizes[b] - sizes[a]) : axes;
}

/** Evaluates the formulas one operation at a time, on a chunk of a row at a time. */
class InterpretedKernel implements CheckedKernel {
  private readonly sizes: readonly number[];
  private readonly width: number;
  private readonly program: Program;
  private readonly registers: Float64Array;
  private readonly reads: readonly Walk[];
  private readonly outputs: readonly Walk[];
  private readonly walks: readonly Walk[];
  private readonly scalarCount: number;

  constructor(spec: KernelSpec) {
    const { shape } = spec;
    const padded = [...shape, 1, 1];
    const order = loopOrderOf(padded);
    this.sizes = order.map((axis) => padded[axis]);
    this.width = Math.min(CHUNK_NODES, this.sizes[0]);
    this.scalarCount = spec.scalars.length;

    const program = new Program(spec, this.width);
    this.program = program;
    this.registers = new Float64Array(program.elements);
    for (const { register, value } of program.constants) {
      this.registers.fill(value, register, register + this.width);
    }
    this.reads = program.reads.map(({ read, register }) => new Walk(read, shape, order, register));
    this.outputs = spec.outputs.map((to, i) => new Walk(to, shape, order, program.results[i]));
    this.walks = [...this.reads, ...this.outputs];
  }

  run(arrays: readonly Float64Array[], scalars: ArrayLike<number>): void {
    const { program, registers, width, sizes } = this;
    this.checkArguments(arrays, scalars);
    for (const { register, index } of program.scalars) {
      for (let i = 0; i < width; i++) registers[register + i] = scalars[index];
    }
    interpret(program.prologue, registers, width);
    if (sizes[0] * sizes[1] * sizes[2] === 1) return this.runSingleNode(arrays);

    for (let k = 0; k < sizes[2]; k++) {
      for (let j = 0; j < sizes[1]; j++) {
        for (let i = 0; i < sizes[0]; i += width) {
          const count = Math.min(width, sizes[0] - i);
          for (const read of this.reads) read.load(arrays[read.array], registers, count, i, j, k);
          interpret(program.body, registers, count);
          for (const to of this.outputs) to.store(registers, arrays[to.array], count, i, j, k);
        }
      }
    }
  }

  private runSingleNode(arrays: readonly Float64Array[]): void {
    const { registers } = this;
    for (const { array, first, register } of this.reads) registers[register] = arrays[array][first];
    interpret(this.program.body, registers, 1);
    for (const to of this.outputs) arrays[to.array][to.first] = registers[to.register];
  }

  checkArguments(arrays: readonly Float64Array[], scalars: ArrayLike<number>): void {
    if (scalars.length < this.scalarCount) {
      throw new RangeError(`A kernel needs ${this.scalarCount} scalars, not ${scalars.length}.`);
    }
    for (const { array, reach } of this.walks) {
      if (array >= arrays.length || arrays[array].length < reach) {
        throw new RangeError(`A kernel needs at least ${reach} elements in array ${array}.`);
      }
    }
  }
}

/** A kernel in plain JavaScript, which takes any arrays. */
export function interpretedKernel(spec: KernelSpec): CheckedKernel {
  const { shape } = spec;
  if (shape.length < 1 || shape.length > 3 || !shape.every((n) => Number.isInteger(n) && n >= 0)) {
    throw new RangeError(`[${shape.join(', ')}] is not the shape of a kernel.`);
  }
  if (shape.includes(0)) return { run: () => undefined, checkArguments: () => undefined };
  return new InterpretedKernel(spec);
}
