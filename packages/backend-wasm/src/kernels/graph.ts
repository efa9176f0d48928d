/** How often a value changes. Each is computed in the outermost loop that allows it. */
export const enum Level {
  Call,
  Row,
  Node,
}

export type HostFunction = (...args: number[]) => number;

type Definition =
  | { readonly kind: 'constant'; readonly value: number }
  | { readonly kind: 'scalar'; readonly index: number }
  | { readonly kind: 'read'; readonly access: number }
  | { readonly kind: 'instruction'; readonly name: string; readonly immediate?: number }
  | { readonly kind: 'call'; readonly callee: number }
  /** Its arguments are a mask, the value if any lane is set, the value if none is, and inputs. */
  | { readonly kind: 'branch' };

/** Two lanes: doubles, or masks of all ones or all zeros. */
export type Vector = Definition & {
  readonly id: number;
  readonly level: Level;
  readonly args: readonly Vector[];
};

/** A number stands for a constant in both lanes. */
export type Lanes = Vector | number;

/** The sign of zero survives, and the text is valid WebAssembly. */
export function numberText(value: number): string {
  if (Number.isFinite(value)) return Object.is(value, -0) ? '-0' : String(value);
  return Number.isNaN(value) ? 'nan' : value > 0 ? 'inf' : '-inf';
}

/** Vector arithmetic as a graph in which the same operation on the same arguments is one node. */
export class Graph {
  /** The JavaScript functions that `call` nodes use. */
  readonly callees: { readonly evaluate: HostFunction; readonly arity: number }[] = [];
  private readonly nodes = new Map<string, Vector>();

  get reads(): (Vector & { kind: 'read' })[] {
    return [...this.nodes.values()].filter((node) => node.kind === 'read');
  }

  /** How many values change from node to node. */
  get nodeWork(): number {
    return [...this.nodes.values()].filter(({ level }) => level === Level.Node).length;
  }

  vector(value: Lanes): Vector {
    if (typeof value !== 'number') return value;
    return this.define(numberText(value), { kind: 'constant', value }, []);
  }

  scalar(index: number): Vector {
    return this.define(`scalar ${index}`, { kind: 'scalar', index }, []);
  }

  read(access: number, level: Level): Vector {
    return this.define(`read ${access}`, { kind: 'read', access }, [], level);
  }

  /** Any instruction on vectors, by its WebAssembly name. */
  op(name: string, ...args: Lanes[]): Vector {
    return this.define(name, { kind: 'instruction', name }, args);
  }

  /** Shifts the 64 bits of each lane. */
  shift(direction: 'shl' | 'shr_u', a: Lanes, bits: number): Vector {
    const name = `i64x2.${direction}`;
    return this.define(`${name} ${bits}`, { kind: 'instruction', name, immediate: bits }, [a]);
  }

  /** Calls out to JavaScript, lane by lane. */
  call(evaluate: HostFunction, args: readonly Lanes[]): Vector {
    const arity = args.length;
    let callee = this.callees.findIndex((c) => c.evaluate === evaluate && c.arity === arity);
    if (callee < 0) callee = this.callees.push({ evaluate, arity }) - 1;
    return this.define(`call ${callee}`, { kind: 'call', callee }, args);
  }

  /** Evaluates only one side. What both sides need goes in `inputs`, or it is written out twice. */
  branch(mask: Vector, ifAny: Lanes, ifNone: Lanes, inputs: readonly Vector[] = []): Vector {
    return this.define('branch', { kind: 'branch' }, [mask, ifAny, ifNone, ...inputs]);
  }

  /** Like `select`, but `rare` costs nothing unless a lane needs it. */
  patch(mask: Vector, rare: Vector, usual: Vector): Vector {
    return this.branch(mask, this.select(mask, rare, usual), usual, [usual]);
  }

  add(a: Lanes, b: Lanes): Vector {
    return this.commuting('f64x2.add', a, b);
  }

  sub(a: Lanes, b: Lanes): Vector {
    return this.op('f64x2.sub', a, b);
  }

  mul(a: Lanes, b: Lanes): Vector {
    return this.commuting('f64x2.mul', a, b);
  }

  div(a: Lanes, b: Lanes): Vector {
    return this.op('f64x2.div', a, b);
  }

  abs(a: Lanes): Vector {
    return this.op('v128.andnot', a, -0);
  }

  /** Flips the sign of `a` where `source` has its sign bit set. */
  flipSign(a: Lanes, source: Lanes): Vector {
    return this.op('v128.xor', a, this.and(source, -0));
  }

  /** NaN passes. */
  clamp(a: Lanes, low: number, high: number): Vector {
    return this.op('f64x2.pmin', this.op('f64x2.pmax', a, low), high);
  }

  compare(a: Lanes, relation: 'lt' | 'le' | 'eq' | 'ne' | 'ge' | 'gt', b: Lanes): Vector {
    return this.op(`f64x2.${relation}`, a, b);
  }

  and(a: Lanes, b: Lanes): Vector {
    return this.op('v128.and', a, b);
  }

  or(a: Lanes, b: Lanes): Vector {
    return this.op('v128.or', a, b);
  }

  not(mask: Vector): Vector {
    return this.op('v128.not', mask);
  }

  select(mask: Vector, ifSet: Lanes, ifClear: Lanes): Vector {
    return this.op('v128.bitselect', ifSet, ifClear, mask);
  }

  /** c₀ + c₁x + c₂x² + …, by Estrin's scheme, whose short chains keep the processor busy. */
  polynomial(x: Vector, coefficients: readonly Lanes[]): Vector {
    if (coefficients.length === 1) return this.vector(coefficients[0]);
    const pairs: Lanes[] = [];
    for (let i = 0; i < coefficients.length; i += 2) {
      const next = coefficients.at(i + 1);
      pairs.push(
        next === undefined ? coefficients[i] : this.add(coefficients[i], this.mul(x, next)),
      );
    }
    return this.polynomial(this.mul(x, x), pairs);
  }

  private commuting(name: string, a: Lanes, b: Lanes): Vector {
    const [x, y] = [this.vector(a), this.vector(b)];
    return this.nodes.get(`${name}:${y.id},${x.id}`) ?? this.op(name, x, y);
  }

  private define(
    label: string,
    definition: Definition,
    operands: readonly Lanes[],
    ownLevel = Level.Call,
  ): Vector {
    const args = operands.map((operand) => this.vector(operand));
    const key = `${label}:${args.map((arg) => arg.id).join()}`;
    let node = this.nodes.get(key);
    if (!node) {
      const level = args.reduce((most, arg) => (arg.level > most ? arg.level : most), ownLevel);
      node = { ...definition, id: this.nodes.size, level, args };
      this.nodes.set(key, node);
    }
    return node;
  }
}
