import { NagumoError, rounded, type CreateContext, type Problem } from '@nagumo/core';
import { maximumNorm } from '@nagumo/numerics/internal';
import { Integration } from './integration.js';
import { Motion } from './motion.js';
import { Surfaces } from './surfaces.js';
import { VectorField } from './vector-field.js';

const DEFAULT_TOLERANCE = 1e-11;
/** A start smaller than this in every field is taken to show the problem's units. */
const SMALL_START = 1e-3;

/** A problem as a dynamical system: all that is compiled for it. */
export class Dynamics {
  readonly problem: Problem;
  readonly tolerance: number;
  readonly field: VectorField;
  readonly surfaces: Surfaces;
  readonly integration: Integration;
  readonly motion: Motion;
  private readonly warnings = new Set<string>();

  constructor(readonly context: CreateContext) {
    this.problem = context.problem;
    this.tolerance = this.problem.solver.tolerance ?? DEFAULT_TOLERANCE;
    const field = (this.field = new VectorField(context));
    this.demandFiniteStart();
    const size = maximumNorm(field.initial);
    const unit = size > 0 && size < SMALL_START ? 2 ** Math.round(Math.log2(size)) : 1;
    this.surfaces = new Surfaces(context, field);
    this.integration = new Integration(context, field, this.tolerance, unit);
    this.motion = new Motion(this.integration, this.surfaces, field.size);
  }

  /** Each message once. */
  warn(message: string): void {
    if (!this.warnings.has(message)) this.context.warn(message);
    this.warnings.add(message);
  }

  private nameOf(unknown: number): string {
    return this.problem.fields[this.field.fieldOf[unknown]].name;
  }

  /** Such as "V = -65, n = 0.32". A field on a grid is given by its mean. */
  describe(x: Float64Array): string {
    const { system, cells } = this.field;
    const parts = Object.entries(system.observe(0, this.field.stateOf(x)).fields).map(
      ([name, values]) => {
        const mean = values.reduce((sum, value) => sum + value) / cells;
        return `${cells > 1 ? 'mean ' : ''}${name} = ${rounded(mean, 5)}`;
      },
    );
    return [...parts.slice(0, 6), ...(parts.length > 6 ? ['…'] : [])].join(', ');
  }

  private demandFiniteStart(): void {
    const { initial } = this.field;
    const rate = this.field.rate(initial);
    const broken = initial.findIndex((value, i) => !Number.isFinite(value + rate[i]));
    if (broken < 0) return;
    const name = this.nameOf(broken);
    throw new NagumoError('input', `At the start, ${name} or its rate is not finite.`, {
      place: this.problem.places?.[`initial.${name}`],
      remedy: 'Look for a division by zero, or a root or logarithm of a negative number.',
    });
  }
}
