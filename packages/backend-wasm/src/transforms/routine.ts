import { hasFusedMultiplyAdd } from '../support.js';

/** WebAssembly text for an i32: an index, or an address in bytes. */
export type Integer = string;
/** WebAssembly text for an f64x2. */
export type Vector = string;

export const INTEGER_BYTES = 4;
export const DOUBLE_BYTES = 8;
export const VECTOR_BYTES = 16;

export function integer(value: number): Integer {
  return `(i32.const ${value})`;
}

export function plus(a: Integer, b: Integer): Integer {
  return `(i32.add ${a} ${b})`;
}

export function minus(a: Integer, b: Integer): Integer {
  return `(i32.sub ${a} ${b})`;
}

export function times(a: Integer, factor: number): Integer {
  return factor === 1 ? a : `(i32.mul ${a} ${integer(factor)})`;
}

export function parameter(index: number): Integer {
  return `(local.get ${index})`;
}

const PRODUCT = '(f64x2.mul ';

export const multiply = (a: Vector, b: Vector): Vector => `${PRODUCT}${a} ${b})`;
export const negate = (a: Vector): Vector => `(f64x2.neg ${a})`;

/** Both factors of a product that is not held, if it can be fused with a sum. */
function fusibleFactors(value: Vector): string | undefined {
  const isFusible = value.startsWith(PRODUCT) && hasFusedMultiplyAdd();
  return isFusible ? value.slice(PRODUCT.length, -1) : undefined;
}

/** Additions limit a transform, and a fused one is done by the processor's multipliers. */
export function add(a: Vector, b: Vector): Vector {
  const [left, right] = [a, b].map(fusibleFactors);
  if (right) return `(f64x2.relaxed_madd ${right} ${a})`;
  return left ? `(f64x2.relaxed_madd ${left} ${b})` : `(f64x2.add ${a} ${b})`;
}

export function subtract(a: Vector, b: Vector): Vector {
  const factors = fusibleFactors(b);
  return factors ? `(f64x2.relaxed_nmadd ${factors} ${a})` : `(f64x2.sub ${a} ${b})`;
}

/** The given lane of `a`, then the same lane of `b`. */
export const interleave = (a: Vector, b: Vector, lane: 0 | 1): Vector => pick(a, lane, b, lane);
/** The first lane of `a`, then the second of `b`. */
export const blend = (a: Vector, b: Vector): Vector => pick(a, 0, b, 1);

function pick(a: Vector, laneOfA: number, b: Vector, laneOfB: number): Vector {
  const bytes = [laneOfA, 2 + laneOfB].flatMap((lane) =>
    Array.from({ length: DOUBLE_BYTES }, (_, byte) => lane * DOUBLE_BYTES + byte),
  );
  return `(i8x16.shuffle ${bytes.join(' ')} ${a} ${b})`;
}

/** The byte at `base + offset`. The constant part costs nothing at run time. */
export interface Address {
  readonly base: Integer;
  readonly offset: number;
}

export function after({ base, offset }: Address, bytes: number): Address {
  return { base, offset: offset + bytes };
}

/** One function with i32 parameters, written statement by statement. */
export class Routine {
  private readonly localTypes: string[] = [];
  private readonly statements: string[] = [];
  private readonly integers = new Map<Integer, Integer>();

  constructor(private readonly parameterCount: number) {}

  emit(statement: string): void {
    this.statements.push(statement);
  }

  /** Evaluates here, once, for any number of later uses. */
  hold(value: Vector): Vector {
    return value.startsWith('(local.get') ? value : this.assign('v128', value);
  }

  /** Likewise, and only the first time within a loop's body. */
  holdInteger(value: Integer): Integer {
    const held = this.integers.get(value) ?? this.assign('i32', value);
    this.integers.set(value, held);
    return held;
  }

  loadInteger({ base, offset }: Address): Integer {
    return this.holdInteger(`(i32.load offset=${offset} ${base})`);
  }

  load({ base, offset }: Address): Vector {
    return this.hold(`(v128.load offset=${offset} ${base})`);
  }

  /** One number, in both lanes. */
  loadSplat({ base, offset }: Address): Vector {
    return this.hold(`(v128.load64_splat offset=${offset} ${base})`);
  }

  /** A number for each lane; without `high`, that lane is 0. */
  loadLanes(low: Address, high?: Address): Vector {
    const first = `(v128.load64_zero offset=${low.offset} ${low.base})`;
    if (!high) return this.hold(first);
    return this.hold(`(v128.load64_lane offset=${high.offset} 1 ${high.base} ${first})`);
  }

  store({ base, offset }: Address, value: Vector): void {
    this.emit(`(v128.store offset=${offset} ${base} ${value})`);
  }

  storeLanes(value: Vector, ...addresses: Address[]): void {
    const held = this.hold(value);
    addresses.forEach(({ base, offset }, lane) => {
      this.emit(`(f64.store offset=${offset} ${base} (f64x2.extract_lane ${lane} ${held}))`);
    });
  }

  /** Gives a held vector a new value, as for the next turn of a loop. */
  replace(held: Vector, value: Vector): void {
    this.emit(`${held.replace('local.get', 'local.set').slice(0, -1)} ${value})`);
  }

  /** For index = from … to − 1. */
  loop(from: number, to: number, body: (index: Integer) => void): void {
    if (from < to) this.loopBetween(integer(from), integer(to), body);
  }

  /** Likewise for bounds known only at run time. The range must not be empty. */
  loopBetween(from: Integer, to: Integer, body: (index: Integer) => void): void {
    const local = this.declare('i32');
    const index = `(local.get ${local})`;
    this.emit(`(local.set ${local} ${from}) (loop`);
    body(index);
    this.emit(`(br_if 0 (i32.ne (local.tee ${local} ${plus(index, integer(1))}) ${to})))`);
    this.integers.clear();
  }

  /** What follows the name in `(func name …)`. */
  toString(): string {
    const parameters = `(param${' i32'.repeat(this.parameterCount)})`;
    return `${parameters} (local ${this.localTypes.join(' ')})\n${this.statements.join('\n')}`;
  }

  private declare(type: string): number {
    return this.parameterCount + this.localTypes.push(type) - 1;
  }

  private assign(type: string, value: string): string {
    const local = this.declare(type);
    this.emit(`(local.set ${local} ${value})`);
    return `(local.get ${local})`;
  }
}
