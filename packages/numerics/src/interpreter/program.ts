import type { ArrayRead, Expression, KernelSpec, Operation } from '@nagumo/core';
import { fold } from '@nagumo/equations';
import { operations } from '@nagumo/equations/internal';

/** Operations with a loop of their own in the interpreter. The rest are a `Call`. */
export const enum Opcode {
  Add,
  Subtract,
  Multiply,
  Divide,
  Negate,
  Exp,
  Call,
}

const OPCODES: Partial<Record<Operation, Opcode>> = {
  add: Opcode.Add,
  subtract: Opcode.Subtract,
  multiply: Opcode.Multiply,
  divide: Opcode.Divide,
  negate: Opcode.Negate,
  exp: Opcode.Exp,
};

/** Powers this small are repeated products, which are far quicker than `**`. */
const EXPANDED_EXPONENTS = [2, 3, 4];

type Evaluate = (...args: number[]) => number;

/** A register is named by the index of its first element in the array of all registers. */
export interface Instruction {
  readonly opcode: Opcode;
  readonly evaluate: Evaluate;
  readonly target: number;
  readonly sources: readonly number[];
}

/** A kernel's formulas as straight-line code, in which equal parts share a register. */
export class Program {
  readonly constants: { readonly register: number; readonly value: number }[] = [];
  readonly scalars: { readonly register: number; readonly index: number }[] = [];
  readonly reads: { readonly register: number; readonly read: ArrayRead }[] = [];
  /** What depends on no read runs once a call, and the rest once a chunk. */
  readonly prologue: Instruction[] = [];
  readonly body: Instruction[] = [];
  /** The register of each output. */
  readonly results: readonly number[];

  private readonly registerByKey = new Map<string, number>();
  private readonly varying = new Set<number>();
  private readonly functions: Evaluate[] = [];

  constructor(
    private readonly spec: KernelSpec,
    /** Elements in a register. */
    private readonly width: number,
  ) {
    const known = new Map<Expression, number>();
    this.results = spec.outputs.map(({ formula }) =>
      fold<number>(formula, (node, sources) => this.translate(node, sources), known),
    );
  }

  get elements(): number {
    return this.registerByKey.size * this.width;
  }

  private translate(node: Expression, sources: number[]): number {
    switch (node.kind) {
      case 'constant': {
        const { value } = node;
        const key = `constant ${Object.is(value, -0) ? '-0' : value}`;
        return this.register(key, (register) => this.constants.push({ register, value }));
      }
      case 'symbol':
        return this.register(`symbol ${node.name}`, (register) => this.bind(node.name, register));
      case 'function':
        return this.emit(Opcode.Call, node.evaluate, sources);
      case 'apply': {
        const exponent = node.operation === 'power' ? node.args[1] : undefined;
        if (exponent?.kind === 'constant' && EXPANDED_EXPONENTS.includes(exponent.value)) {
          const factors = new Array<number>(exponent.value).fill(sources[0]);
          return factors.reduce((product, factor) => this.apply('multiply', [product, factor]));
        }
        return this.apply(node.operation, sources);
      }
      default:
        throw new TypeError(
          `A kernel is pointwise, so it cannot hold a node of kind ${node.kind}.`,
        );
    }
  }

  private bind(name: string, register: number): void {
    const read = this.spec.reads.get(name);
    const index = this.spec.scalars.indexOf(name);
    if (read) {
      this.reads.push({ register, read });
      this.varying.add(register);
    } else if (index >= 0) {
      this.scalars.push({ register, index });
    } else {
      throw new TypeError(`The symbol ${name} is neither a read nor a scalar of its kernel.`);
    }
  }

  private apply(operation: Operation, sources: number[]): number {
    return this.emit(OPCODES[operation] ?? Opcode.Call, operations[operation], sources);
  }

  private emit(opcode: Opcode, evaluate: Evaluate, sources: number[]): number {
    if (!this.functions.includes(evaluate)) this.functions.push(evaluate);
    return this.register(`call ${this.functions.indexOf(evaluate)} ${sources.join()}`, (target) => {
      const varies = sources.some((source) => this.varying.has(source));
      if (varies) this.varying.add(target);
      (varies ? this.body : this.prologue).push({ opcode, evaluate, target, sources });
    });
  }

  private register(key: string, define: (register: number) => void): number {
    let register = this.registerByKey.get(key);
    if (register === undefined) {
      register = this.elements;
      this.registerByKey.set(key, register);
      define(register);
    }
    return register;
  }
}
