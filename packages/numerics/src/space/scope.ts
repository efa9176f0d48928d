import type { ArrayRead, Backend, Expression, KernelOutput, Problem } from '@nagumo/core';
import { symbol, symbolsOf } from '@nagumo/equations';
import { DataArrays } from './data-arrays.js';
import { withTolerantRoots } from './roots.js';

/** An array that is fixed at set-up, the state of each call, or one of the call's vectors. */
export type Source = Float64Array | 'state' | number;

export type Reading = Omit<ArrayRead, 'array'> & { readonly from: Source };
export type Writing = Omit<KernelOutput, 'array'> & { readonly to: Source };

/** Compiled formulas. `scalars` follow the order in which their names were given. */
export type Pass = (
  t: number,
  state: Float64Array,
  vectors?: readonly Float64Array[],
  scalars?: ArrayLike<number>,
) => void;

export function inSequence(passes: readonly Pass[]): Pass {
  if (passes.length === 1) return passes[0];
  return (t, state, vectors, scalars) => {
    for (let i = 0; i < passes.length; i++) passes[i](t, state, vectors, scalars);
  };
}

/**
 * Lets formulas mix a problem's parameters and `t` with elements of arrays, and compiles them.
 * Its own symbols begin with "#", which no user's name does.
 */
export class Scope {
  /** What each symbol made by `read` stands for. */
  readonly readings = new Map<string, Reading>();
  readonly data: DataArrays = new DataArrays(this);
  private readonly arrayIds = new WeakMap<Float64Array, number>();
  private arrayCount = 0;

  constructor(
    readonly backend: Backend,
    readonly parameters: Problem['parameters'],
    /** Whether a root of a slightly negative value is 0, as steps in time need, or NaN. */
    private readonly roots: 'tolerant' | 'strict' = 'tolerant',
  ) {}

  /** A symbol for an element of an array. The same element always gets the same name. */
  read(reading: Reading): Expression {
    const { from, offset = 0, strides, shift, edges } = reading;
    const moved = shift?.some((step) => step !== 0);
    const canonical = moved ? reading : { from, offset, strides };
    const position = moved ? `${shift?.join()}:${edges?.join()}` : '';
    const name = `#${this.idOf(from)}:${offset}:${strides?.join() ?? ''}:${position}`;
    this.readings.set(name, canonical);
    return symbol(name);
  }

  /** Copies numbers into the backend's memory. */
  store(values: ArrayLike<number>): Float64Array {
    const array = this.backend.allocate(values.length);
    array.set(values);
    return array;
  }

  compile(
    shape: readonly number[],
    wanted: readonly Writing[],
    scalarNames: readonly string[] = [],
    compiler: Pick<Backend, 'kernel'> = this.backend,
  ): Pass {
    const resolved = new Map<Expression, Expression>();
    const tolerant = new Map<Expression, Expression>();
    const writings = wanted.map((writing) => {
      const formula = this.data.resolve(writing.formula, shape, resolved);
      const isStrict = this.roots === 'strict';
      return { ...writing, formula: isStrict ? formula : withTolerantRoots(formula, tolerant) };
    });
    const sources: Source[] = [];
    const slotOf = (source: Source): number =>
      sources.includes(source) ? sources.indexOf(source) : sources.push(source) - 1;

    const used = new Set(writings.flatMap(({ formula }) => [...symbolsOf(formula)]));
    const reads = new Map<string, ArrayRead>();
    for (const name of used) {
      const reading = this.readings.get(name);
      if (!reading) continue;
      const { from, ...access } = reading;
      reads.set(name, { ...access, array: slotOf(from) });
    }
    const outputs = writings.map(({ to, ...output }) => ({ ...output, array: slotOf(to) }));
    const parameters = Object.keys(this.parameters).filter((name) => used.has(name));
    const scalars = ['t', ...scalarNames, ...parameters];
    const kernel = compiler.kernel({ shape, reads, scalars, outputs });

    const values = new Float64Array(scalars.length);
    values.set(
      parameters.map((name) => this.parameters[name]),
      1 + scalarNames.length,
    );
    const arrays = sources.map((source) => (typeof source === 'object' ? source : values));
    const stateSlot = sources.indexOf('state');
    const vectorSlots = [...sources.keys()].filter((slot) => typeof sources[slot] === 'number');
    const vectorIndices = vectorSlots.map((slot) => sources[slot] as number);

    return (t, state, vectors = arrays, given = values) => {
      values[0] = t;
      for (let i = 0; i < scalarNames.length; i++) values[1 + i] = given[i];
      if (stateSlot >= 0) arrays[stateSlot] = state;
      for (let i = 0; i < vectorSlots.length; i++)
        arrays[vectorSlots[i]] = vectors[vectorIndices[i]];
      kernel.run(arrays, values);
    };
  }

  private idOf(source: Source): string {
    if (typeof source !== 'object') return String(source);
    if (!this.arrayIds.has(source)) this.arrayIds.set(source, this.arrayCount++);
    return `array${this.arrayIds.get(source)}`;
  }
}
