import { numberText, type Level, type Vector } from './graph.js';

/** Where a block finds its inputs. Each gives WebAssembly text that yields a vector. */
export interface Inputs {
  scalar(index: number): string;
  read(access: number): string;
}

/** What a module must declare for its blocks. */
export const BLOCK_GLOBALS = '(global $settled (mut v128) (v128.const i64x2 0 0))';

/** Straight-line WebAssembly text that computes values of a graph into locals, each once. */
export class Block {
  private readonly lines: string[] = [];
  private readonly computed = new Set<Vector>();

  constructor(
    /** Collects the names of the vector locals. */
    private readonly locals: Set<string>,
    private readonly inputs: Inputs,
    /** Whether the lanes can differ. If not, one call out serves both. */
    private readonly twoLanes: boolean,
    /** Code that always runs before this block. */
    private readonly outer?: Block,
  ) {}

  get text(): string {
    return this.lines.join('\n');
  }

  /** Computes the value unless it is at hand, and gives the text that fetches it. */
  fetch(value: Vector): string {
    if (value.kind === 'constant') {
      const lane = numberText(value.value);
      return `(v128.const f64x2 ${lane} ${lane})`;
    }
    const local = `$v${value.id}`;
    if (!this.holds(value)) {
      const definition = this.define(value);
      this.lines.push(`(local.set ${local} ${definition})`);
      this.locals.add(local);
      this.computed.add(value);
    }
    return `(local.get ${local})`;
  }

  /** Computes those parts of the values that change no more often than `level`. */
  hoist(values: readonly Vector[], level: Level): void {
    const seen = new Set<Vector>();
    const visit = (value: Vector): void => {
      if (seen.has(value)) return;
      seen.add(value);
      if (value.level <= level) this.fetch(value);
      else value.args.forEach(visit);
    };
    values.forEach(visit);
  }

  /**
   * Has the value computed before any later load. V8 keeps loads in order but puts off arithmetic
   * until a side effect needs it, so many loads in a row would overflow the registers.
   */
  settle(value: Vector): void {
    const vector = this.fetch(value);
    this.lines.push(`(global.set $settled ${vector})`);
  }

  private holds(value: Vector): boolean {
    return this.computed.has(value) || (this.outer?.holds(value) ?? false);
  }

  private define(value: Exclude<Vector, { kind: 'constant' }>): string {
    switch (value.kind) {
      case 'scalar':
        return this.inputs.scalar(value.index);
      case 'read':
        return this.inputs.read(value.access);
      case 'instruction': {
        const args = value.args.map((arg) => this.fetch(arg));
        if (value.immediate !== undefined) args.push(`(i32.const ${value.immediate})`);
        return `(${value.name} ${args.join(' ')})`;
      }
      case 'call':
        return this.callOut(value.callee, value.args);
      case 'branch':
        return this.branch(value.args);
    }
  }

  private callOut(callee: number, args: readonly Vector[]): string {
    const vectors = args.map((arg) => this.fetch(arg));
    const onLane = (lane: number): string => {
      const numbers = vectors.map((vector) => `(f64x2.extract_lane ${lane} ${vector})`);
      return `(call $host${callee} ${numbers.join(' ')})`;
    };
    const first = `(f64x2.splat ${onLane(0)})`;
    return this.twoLanes ? `(f64x2.replace_lane 1 ${first} ${onLane(1)})` : first;
  }

  private branch([mask, ifAny, ifNone, ...inputs]: readonly Vector[]): string {
    for (const input of inputs) this.fetch(input);
    const condition = `(v128.any_true ${this.fetch(mask)})`;
    const [then, otherwise] = [ifAny, ifNone].map((value) => {
      const side = new Block(this.locals, this.inputs, this.twoLanes, this);
      const result = side.fetch(value);
      return `${side.text} ${result}`;
    });
    return `(if (result v128) ${condition} (then ${then}) (else ${otherwise}))`;
  }
}
