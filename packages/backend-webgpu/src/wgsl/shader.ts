import { NagumoError } from '@nagumo/core';
import type { ArrayRead, Expression, KernelSpec, Operation } from '@nagumo/core';
import { argumentsOf, fold } from '@nagumo/equations';
import { createNumbering } from '@nagumo/equations/internal';
import { product } from '@nagumo/numerics/internal';
import { isOrdinary } from '../range.js';
import { EDGE_FUNCTIONS, elementOf, indexStatements } from './addressing.js';
import { functionLibrary } from './functions.js';
import { literal } from './literals.js';

export const WORKGROUP_SIZE = 64;

/** A kernel as WGSL, with one invocation for each node. All arrays lie in one buffer, the heap. */
export interface Shader {
  readonly code: string;
  readonly nodes: number;
  /** A call hands over one word for each of these arrays, its start in the heap, … */
  readonly arrays: readonly number[];
  /** … and then one for each of these formulas, which are the same at all nodes. */
  readonly uniforms: readonly Expression[];
}

/** The other operations are calls into the function library. */
const INLINE: Partial<Record<Operation, (...args: string[]) => string>> = {
  add: (a, b) => `${a} + ${b}`,
  subtract: (a, b) => `${a} - ${b}`,
  multiply: (a, b) => `${a} * ${b}`,
  divide: (a, b) => `${a} / ${b}`,
  negate: (a) => `-${a}`,
  abs: (a) => `abs(${a})`,
  floor: (a) => `floor(${a})`,
  ceil: (a) => `ceil(${a})`,
  less: (a, b) => `f32(${a} < ${b})`,
  lessOrEqual: (a, b) => `f32(${a} <= ${b})`,
  equal: (a, b) => `f32(${a} == ${b})`,
  and: (a, b) => `f32(is_true(${a}) && is_true(${b}))`,
  or: (a, b) => `f32(is_true(${a}) || is_true(${b}))`,
  not: (a) => `f32(!is_true(${a}))`,
  if: (condition, a, b) => `select(${b}, ${a}, is_true(${condition}))`,
};

/** These powers are written out as products. */
const EXPANDED_EXPONENTS = [2, 3, 4];

/** A uniform buffer holds words in fours. */
const wordAt = (index: number): string => `words[${index >> 2}][${index & 3}]`;

/** Formulas as straight-line statements, in which equal parts share a name. */
class Body {
  readonly statements: string[] = [];
  readonly arrays: number[] = [];
  readonly uniforms: Expression[] = [];
  private readonly nameByText = new Map<string, string>();
  private readonly uniformByNumber = new Map<number, number>();
  private readonly numberOf = createNumbering();
  private readonly known = new Map<Expression, string | undefined>();

  constructor(private readonly spec: KernelSpec) {}

  valueOf(formula: Expression): string {
    const name = fold<string | undefined>(
      formula,
      (node, args) => this.translate(node, args),
      this.known,
    );
    return name ?? this.uniform(formula);
  }

  element(access: ArrayRead): string {
    if (!this.arrays.includes(access.array)) this.arrays.push(access.array);
    return `heap[start${access.array} + ${elementOf(access, this.spec.shape)}]`;
  }

  /** A part that reads no array gets no name: the host evaluates it, in double precision. */
  private translate(node: Expression, names: (string | undefined)[]): string | undefined {
    const read = node.kind === 'symbol' ? this.spec.reads.get(node.name) : undefined;
    if (read) return this.named(this.element(read));
    if (names.every((name) => name === undefined)) return undefined;
    if (node.kind !== 'apply') {
      const reason =
        'The backend webgpu cannot call a JavaScript function or a table at each node.';
      throw new NagumoError('input', reason, {
        remedy: 'Write a formula, or use another backend.',
      });
    }
    const args = argumentsOf(node).map((arg, i) => names[i] ?? this.uniform(arg));
    const { operation } = node;
    const exponent = operation === 'power' ? node.args[1] : undefined;
    if (exponent?.kind === 'constant' && EXPANDED_EXPONENTS.includes(exponent.value)) {
      return this.named(new Array<string>(exponent.value).fill(args[0]).join(' * '));
    }
    return this.named(INLINE[operation]?.(...args) ?? `${operation}_of(${args.join(', ')})`);
  }

  private uniform(formula: Expression): string {
    if (formula.kind === 'constant' && isOrdinary(formula.value)) return literal(formula.value);
    const number = this.numberOf(formula);
    const index = this.uniformByNumber.get(number) ?? this.uniforms.push(formula) - 1;
    this.uniformByNumber.set(number, index);
    return `uniform${index}`;
  }

  private named(text: string): string {
    let name = this.nameByText.get(text);
    if (name === undefined) {
      this.nameByText.set(text, (name = `value${this.nameByText.size}`));
      this.statements.push(`let ${name} = ${text};`);
    }
    return name;
  }
}

export function shaderOf(spec: KernelSpec): Shader {
  const body = new Body(spec);
  const stores = spec.outputs.map((to) => `${body.element(to)} = ${body.valueOf(to.formula)};`);
  const { arrays, uniforms } = body;
  const nodes = product(spec.shape);
  const statements = [
    `let node = (group.y * groups.x + group.x) * ${WORKGROUP_SIZE}u + member;`,
    `if (node >= ${nodes}u) { return; }`,
    ...indexStatements(spec.shape),
    ...arrays.map((array, i) => `let start${array} = i32(${wordAt(i)});`),
    ...uniforms.map((_, i) => `let uniform${i} = bitcast<f32>(${wordAt(arrays.length + i)});`),
    ...body.statements,
    ...stores,
  ];
  const code = `
@group(0) @binding(0) var<storage, read_write> heap: array<f32>;
@group(0) @binding(1) var<uniform> words: array<vec4u, ${Math.ceil((arrays.length + uniforms.length) / 4)}>;
${EDGE_FUNCTIONS}
${functionLibrary()}

@compute @workgroup_size(${WORKGROUP_SIZE})
fn main(
  @builtin(workgroup_id) group: vec3u,
  @builtin(num_workgroups) groups: vec3u,
  @builtin(local_invocation_index) member: u32,
) {
  ${statements.join('\n  ')}
}`;
  return { code, nodes, arrays, uniforms };
}
