import { NagumoError, type CreateContext, type Expression, type Problem } from '@nagumo/core';
import { differentiate, evaluate, symbol } from '@nagumo/equations';
import { dot, holdsField, nodalFormulas, type NodalFormulas } from '@nagumo/numerics/internal';
import { addOuter, identity, image, product } from '../algebra/matrix.js';
import { indices, plus } from '../algebra/vectors.js';
import { marginOf, switchesIn } from './margins.js';
import type { VectorField } from './vector-field.js';

/** A passage through a surface, with the states just short of it and after any resets. */
export interface Crossing {
  readonly surface: number;
  readonly before: Float64Array;
  readonly after: Float64Array;
  /** Each event that fired, with the state that it found. */
  readonly firings: readonly { readonly event: number; readonly state: Float64Array }[];
  /** How many of the first of those the motion itself set off; the resets set off the rest. */
  readonly direct: number;
}

/** Where an ODE's motion is not smooth: first its events, then the jumps and kinks of its rates. */
export class Surfaces {
  readonly count: number;
  private readonly problem: Problem;
  private readonly margins: readonly Expression[];
  private readonly resets: readonly Expression[][];
  private readonly kernel: NodalFormulas | undefined;

  constructor(
    context: CreateContext,
    private readonly field: VectorField,
  ) {
    const { fields, axes, events = [] } = (this.problem = context.problem);
    const switches = axes.length > 0 ? [] : switchesIn(fields.map(({ equation }) => equation));
    this.margins = [
      ...events.map(({ when }) => marginOf(when)),
      ...switches.map(({ margin }) => margin).filter((margin) => holdsField(this.problem, margin)),
    ];
    this.resets = events.map(({ set }) =>
      fields.map(({ name }) => (Object.hasOwn(set, name) ? set[name] : symbol(name))),
    );
    this.count = this.margins.length;
    this.kernel = this.count > 0 ? nodalFormulas(context, { extras: this.margins }) : undefined;
  }

  measure(x: Float64Array, into: Float64Array = new Float64Array(this.count)): Float64Array {
    this.kernel?.evaluate(0, x);
    into.set(this.kernel?.extras ?? []);
    return into;
  }

  /** Between two measurements. An event counts only if its condition turns true. */
  isCrossed(surface: number, early: Float64Array, late: Float64Array): boolean {
    const isEvent = surface < this.resets.length;
    return early[surface] > 0 ? !isEvent && late[surface] <= 0 : late[surface] > 0;
  }

  /** Fires the events that turn true between two states, and whatever their resets set off. */
  cross(surface: number, before: Float64Array, beyond: Float64Array): Crossing {
    const firings: Crossing['firings'][number][] = [];
    let [early, state, direct] = [this.measure(before), beyond, 0];
    for (;;) {
      const late = this.measure(state);
      const risen = indices(this.resets.length).filter((e) => this.isCrossed(e, early, late));
      if (risen.length === 0) return { surface, before, after: state, firings, direct };
      if (firings.length > 2 * this.resets.length) throw this.pileUp(risen[0]);
      direct ||= risen.length;
      for (const event of risen) {
        firings.push({ event, state });
        state = this.valuesOf(this.resets[event], state);
      }
      early = late;
    }
  }

  /**
   * What a crossing does to a small displacement (di Bernardo et al. 2008). With the reset R, the
   * margin g, and the rates F⁻ before and F⁺ after: S = R′ + (F⁺ − R′F⁻)∇gᵀ/(∇g·F⁻).
   */
  saltation({ surface, before, after, firings }: Crossing): Float64Array {
    let matrix = identity(before.length);
    for (const { event, state } of firings) {
      const slopes = this.resets[event].flatMap((reset) => [...this.gradient(reset, state)]);
      matrix = product(Float64Array.from(slopes), matrix);
    }
    const normal = this.gradient(this.margins[surface], before);
    const arrival = this.field.rate(before);
    const mismatch = plus(this.field.rate(after), -1, image(matrix, arrival));
    const approach = dot(normal, arrival);
    if (approach !== 0) addOuter(matrix, 1 / approach, mismatch, normal);
    return matrix;
  }

  /** Where events with different surfaces meet, the phase has a corner and no gradient. */
  demandSingle({ before, firings, direct }: Crossing): void {
    const events = firings.slice(0, direct).map(({ event }) => event);
    const [first, ...others] = events.map((event) => this.gradient(this.margins[event], before));
    const isAskew = (g: Float64Array): boolean =>
      dot(g, first) ** 2 < (1 - 1e-9) * dot(g, g) * dot(first, first);
    if (!others.some(isAskew)) return;
    const names = events.map((event) => `"${this.problem.events?.[event].name}"`).join(' and ');
    const reason = `The events ${names} fire at once, so the phase has no gradient on this cycle.`;
    throw new NagumoError('computation', reason, { remedy: 'Analyse one cell, and couple two.' });
  }

  /** The failure of a motion that cannot get clear of a surface. */
  pileUp(surface: number): NagumoError {
    const name = this.problem.events?.at(surface)?.name;
    const [reason, remedy] =
      name === undefined
        ? ['The orbit slides along a jump of the equations.', 'Smooth the jump, as with tanh.']
        : [`The event "${name}" fires without end.`, 'Let its resets move the state clear.'];
    return new NagumoError('computation', reason, { remedy });
  }

  private gradient(formula: Expression, x: Float64Array): Float64Array {
    const slopes = this.problem.fields.map(({ name }) => differentiate(formula, name));
    return this.valuesOf(slopes, x);
  }

  private valuesOf(formulas: readonly Expression[], x: Float64Array): Float64Array {
    const { fields, parameters } = this.problem;
    const values = Object.fromEntries(fields.map(({ name }, i) => [name, x[i]]));
    const scope = { t: 0, ...parameters, ...values };
    return Float64Array.from(formulas, (formula) => evaluate(formula, scope));
  }
}
