import type { Backend, Expression, Problem } from '@nagumo/core';
import { apply, subtract, substitute } from '@nagumo/equations';
import {
  Random,
  Scope,
  withDraws,
  type Pass,
  type PopulationModel,
  type Writing,
} from '@nagumo/numerics/internal';
import { sum } from './sums.js';

/** Streams below this are those of the initial state; each set of paths has a block of them. */
const NOISE_STREAM = 2 ** 24;
const STREAMS_PER_SET = 2 ** 25;

/**
 * The storage of some paths, in groups that are populations of their own. A state holds all values
 * of the first field, then the next.
 */
export class Paths {
  readonly scope: Scope;
  readonly count: number;
  /** For each of the model's statistics, its value in each group. */
  readonly statistics: readonly Float64Array[];
  private readonly meanings = new Map<string, Expression>();

  /** Sets with different `id` have independent random numbers. */
  constructor(
    backend: Backend,
    readonly problem: Problem,
    readonly model: PopulationModel,
    readonly size: number,
    readonly groups: number,
    private readonly id: number,
  ) {
    this.scope = new Scope(backend, problem.parameters);
    this.count = size * groups;
    this.statistics = model.statistics.map(() => backend.allocate(groups));
    const strides = groups > 1 ? [0, 1] : [0];
    model.names.forEach((name, field) => this.meanings.set(name, this.read('state', field)));
    model.statistics.forEach(({ symbol }, i) =>
      this.meanings.set(symbol, this.scope.read({ from: this.statistics[i], strides })),
    );
  }

  /** Room for this many numbers on each path. */
  allocate(slots = 1): Float64Array {
    return this.scope.backend.allocate(slots * this.count);
  }

  read(from: Float64Array | 'state', slot = 0): Expression {
    return this.scope.read({ from, offset: slot * this.count });
  }

  write(to: Float64Array | 'state', slot: number, formula: Expression): Writing {
    return { to, offset: slot * this.count, formula };
  }

  /** A formula in fields and statistics, on the state that a pass is given. */
  onState(formula: Expression): Expression {
    return substitute(formula, (name) => this.meanings.get(name));
  }

  compile(writings: readonly Writing[], scalars?: readonly string[]): Pass {
    const shape = this.groups > 1 ? [this.size, this.groups] : [this.size];
    return this.scope.compile(shape, writings, scalars);
  }

  /** Sets each group's entry of `means` from a number on each path. */
  average(values: Float64Array, means: Float64Array): void {
    for (let group = 0; group < this.groups; group++) {
      means[group] = sum(values, group * this.size, (group + 1) * this.size) / this.size;
    }
  }

  slot(array: Float64Array, slot: number): Float64Array {
    return array.subarray(slot * this.count, (slot + 1) * this.count);
  }

  /** Mirrors a value that has left the field's bounds. One that is far outside ends on a bound. */
  reflected(field: number, value: Expression): Expression {
    const [least, greatest] = this.problem.fields[field].bounds ?? [-Infinity, Infinity];
    let inside = value;
    if (least > -Infinity) inside = apply('max', inside, subtract(2 * least, inside));
    if (greatest < Infinity) inside = apply('min', inside, subtract(2 * greatest, inside));
    return Number.isFinite(greatest - least) ? apply('max', inside, least) : inside;
  }

  random(stream = NOISE_STREAM): Random {
    return new Random(this.problem.seed, this.id * STREAMS_PER_SET + stream);
  }

  initialState(): Float64Array {
    const draws = new Map<number, Float64Array>();
    const draw = (distribution: 'normal' | 'uniform', stream: number): Expression => {
      let values = draws.get(stream);
      if (!values) {
        const random = this.random(stream);
        draws.set(stream, (values = this.allocate()));
        for (let path = 0; path < this.count; path++) values[path] = random[distribution]();
      }
      return this.read(values);
    };
    const { fields, time } = this.problem;
    const state = this.allocate(fields.length);
    const writings = fields.map(({ initial }, field) =>
      this.write('state', field, this.reflected(field, withDraws(initial as Expression, draw))),
    );
    this.compile(writings)(time.start, state);
    return state;
  }
}
