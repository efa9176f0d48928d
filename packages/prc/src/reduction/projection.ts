import { backend, NagumoError, rounded, type Expression } from '@nagumo/core';
import { add, multiply, substitute } from '@nagumo/equations';
import { denseStrides, maximumNorm, Scope, type Pass } from '@nagumo/numerics/internal';
import type { Cycle } from '../cycle/cycle.js';
import type { Gradient } from '../response/adjoint.js';
import { spreadGradient, spreadState } from '../response/tables.js';
import { integrate, POINTS } from './quadrature.js';

export const ANGLE = 'angle';
export const otherName = (name: string): string => `${name}_other`;

/** The fractional part, also of a negative number. */
export const wrapped = (value: number): number => value - Math.floor(value);

/** What perturbs a cell: another like it, a phase ahead; or a forcing, whose phase runs at its own rate. */
export type Partner =
  | { readonly kind: 'cell'; readonly lead: number }
  | {
      readonly kind: 'forcing';
      readonly lead: number;
      readonly turnsPerPeriod: number;
      readonly marks: readonly number[];
    };

/** Z·G along a cycle, for a perturbation G: the change in the rate of the phase, to first order. */
export class Projection {
  /** The largest mean of |Z·G| so far, against which a mean of Z·G may count as 0. */
  magnitude = 0;
  private readonly own: Float64Array;
  private readonly other: Float64Array;
  private readonly gradients: Float64Array;
  private readonly angles: Float64Array;
  private readonly terms: Float64Array;
  private readonly kernel: Pass;
  private readonly point: Float64Array;
  private readonly sums = new Float64Array(POINTS.length);
  /** The orbit is smooth between these times, and so is Z between its own. */
  private readonly orbitTimes: readonly number[];

  constructor(
    private readonly cycle: Cycle,
    private readonly gradient: Gradient,
    formulas: readonly Expression[],
  ) {
    const { problem, field, context } = cycle.dynamics;
    const { cells, system } = field;
    const scope = new Scope(context.get(backend), problem.parameters);
    const allocate = (each: number): Float64Array => scope.backend.allocate(POINTS.length * each);
    [this.own, this.other, this.gradients] = [0, 1, 2].map(() => allocate(system.size));
    [this.angles, this.terms] = [allocate(1), allocate(cells)];
    this.point = new Float64Array(field.size);
    this.orbitTimes = cycle.segments.map(({ start }) => start);

    // The kernel's box is the nodes by the points of a panel.
    const entry = (from: Float64Array, f: number): Expression =>
      scope.read({ from, offset: f * cells, strides: [1, system.size] });
    const meanings = new Map([[ANGLE, scope.read({ from: this.angles, strides: [0, 1] })]]);
    problem.fields.forEach(({ name }, f) => meanings.set(otherName(name), entry(this.other, f)));
    for (const name of Object.keys(problem.parameters)) meanings.delete(name);
    problem.fields.forEach(({ name }, f) => meanings.set(name, entry(this.own, f)));
    const strides = denseStrides(system.grid.axes.map(({ nodes }) => nodes.length));
    system.grid.axes.forEach(({ name, nodes }, axis) => {
      const positions = Array.from(
        { length: cells },
        (_, node) => nodes[Math.floor(node / strides[axis]) % nodes.length],
      );
      meanings.set(name, scope.read({ from: scope.store(positions), strides: [1, 0] }));
    });
    const terms = formulas.map((formula, f) =>
      multiply(
        entry(this.gradients, f),
        substitute(formula, (name) => meanings.get(name)),
      ),
    );
    this.kernel = scope.compile(
      [cells, POINTS.length],
      [{ to: this.terms, formula: add(...terms) }],
    );
  }

  /** The mean of Z·G over one period. */
  mean(partner: Partner): number {
    const { period } = this.cycle;
    const times = Float64Array.from([
      ...this.gradient.times,
      ...this.orbitTimes,
      ...this.timesOf(partner),
    ]).sort();
    const { value, magnitude } = integrate(
      (middle, half) => this.panel(partner, middle, half),
      times,
      this.magnitude * period,
    );
    if (!Number.isFinite(value)) {
      throw new NagumoError('input', 'The perturbation is not finite everywhere on the cycle.', {
        remedy: 'Look for a division by zero, or a root or logarithm of a negative number.',
      });
    }
    this.magnitude = Math.max(this.magnitude, magnitude / period);
    return value / period;
  }

  /** Averaging needs the phase to change little in a period, and more slowly than the cycle attracts. */
  warnIfStrong(kind: string, means: readonly number[]): void {
    const { contraction, dynamics } = this.cycle;
    const shift = maximumNorm(means);
    if (shift < 0.1 * Math.min(1, -Math.log(contraction))) return;
    dynamics.warn(
      `The ${kind} shifts the phase by up to ${rounded(shift)} periods in a period, while the cycle ` +
        `contracts by a factor of ${rounded(contraction, 4)}. That is not weak, so take the result as a rough guide.`,
    );
  }

  /** Where the partner's course has its features, within the period. */
  private timesOf(partner: Partner): number[] {
    const { period } = this.cycle;
    if (partner.kind === 'cell')
      return this.orbitTimes.map((time) => period * wrapped(time / period - partner.lead));
    const times: number[] = [];
    for (const mark of partner.marks) {
      for (let turns = wrapped(mark - partner.lead); turns < partner.turnsPerPeriod; turns++) {
        times.push((period * turns) / partner.turnsPerPeriod);
      }
    }
    return times;
  }

  private panel(partner: Partner, middle: number, half: number): Float64Array {
    const { cycle, point, sums, terms } = this;
    const { period, orbit } = cycle;
    const { cells, system } = cycle.dynamics.field;
    for (let k = 0; k < POINTS.length; k++) {
      const t = middle + half * POINTS[k];
      const offset = k * system.size;
      spreadGradient(cycle, this.gradient.at(t, point), this.gradients, offset);
      spreadState(cycle, orbit.path.at(t, 'after', point), this.own, offset);
      if (partner.kind === 'cell') {
        const later = period * wrapped(t / period + partner.lead);
        spreadState(cycle, orbit.path.at(later, 'after', point), this.other, offset);
      } else {
        this.angles[k] =
          2 * Math.PI * wrapped((partner.turnsPerPeriod * t) / period + partner.lead);
      }
    }
    this.kernel(0, this.own);
    sums.fill(0);
    for (let k = 0; k < POINTS.length; k++)
      for (let node = 0; node < cells; node++) sums[k] += terms[k * cells + node];
    return sums;
  }
}
