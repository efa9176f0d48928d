import type { Problem } from '@nagumo/core';
import type { Visit } from '@nagumo/numerics/internal';
import type { Mixture } from './mixture.js';

/** A change below this share of a field's value is rounding. */
const ROUNDING = 1e-9;
/** To the largest scale. The far end of a chain starts to move by amounts that mean nothing. */
const LEAST_RATIO = 1e-12;

/**
 * The size of each field: the range of a member's course, or the width of the population if that
 * has been greater. So no result depends on a field's unit or origin.
 */
export class Scales {
  private readonly extents: number[];
  private readonly isGiven: boolean;

  constructor(
    { solver, fields }: Problem,
    tour: readonly Visit[],
    private readonly values: Float64Array,
  ) {
    const given = typeof solver.scales === 'object' ? solver.scales : undefined;
    this.isGiven = given !== undefined;
    this.extents = fields.map(({ name, bounds: [low, high] = [-Infinity, Infinity] }, field) => {
      const course = tour.map((visit) => Math.max(low, Math.min(high, visit.values[name])));
      return given?.[field] ?? (Math.max(...course) - Math.min(...course) || 0);
    });
    values.set(this.extents);
  }

  follow(mixture: Mixture): void {
    if (this.isGiven) return;
    const { extents, values } = this;
    for (let field = 0; field < extents.length; field++) {
      const origin = mixture.centre(0, field);
      let offset = 0;
      let square = 0;
      for (let particle = 0; particle < mixture.count; particle++) {
        const gap = mixture.centre(particle, field) - origin;
        offset += mixture.weight(particle) * gap;
        square +=
          mixture.weight(particle) * (gap * gap + mixture.covarianceOf(particle, field, field));
      }
      const width = 4 * Math.sqrt(Math.max(0, square - offset * offset));
      extents[field] = Math.max(extents[field], width);
    }
    const least = LEAST_RATIO * Math.max(...extents);
    for (let field = 0; field < extents.length; field++) {
      const value = Math.abs(mixture.centre(0, field));
      const varies = extents[field] > ROUNDING * value;
      values[field] = Math.max(least, varies ? extents[field] : value || 1);
    }
  }
}
