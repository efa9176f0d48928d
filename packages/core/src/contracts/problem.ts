import type { ConstraintParts } from './constraints.js';
import type { Expression, Place } from './expression.js';
import type { Morphology } from './morphology.js';
import type { NetworkParts } from './network.js';
import type { ObserverParts } from './observers.js';

/** What a wall prescribes for one field. No flux is a `derivative` of 0. */
export interface WallCondition {
  /** The field's value, or its derivative along the outward normal. */
  readonly kind: 'value' | 'derivative';
  /** May depend on position and time; a derivative, on the fields at the wall too. */
  readonly data: Expression;
  /** With a derivative of 0: the field's whole flux vanishes, its advective and mixed parts too. */
  readonly sealed?: boolean;
  /** There is no wall: the axis goes on for ever, and its range is only the part that frames show. */
  readonly open?: boolean;
}

export interface Axis {
  readonly name: string;
  readonly range: readonly [number, number];
  /** The number of grid nodes. */
  readonly size: number;
  /** At the lower and the upper end, one condition for each field. Absent if the axis is periodic. */
  readonly walls?: readonly [readonly WallCondition[], readonly WallCondition[]];
}

export interface Field {
  readonly name: string;
  /** The time derivative. */
  readonly equation: Expression;
  /** A formula in position and parameters, or a value for each node with the first axis fastest. */
  readonly initial: Expression | { readonly kind: 'values'; readonly values: ArrayLike<number> };
  /**
   * Itô: du = equation·dt + Σ amplitude·dW, with an amplitude for each named source W. Fields may
   * share a source; a field's own has the field's name.
   */
  readonly noise?: Readonly<Record<string, Expression>>;
  /** The members of a population are reflected at these values. Either may be infinite. */
  readonly bounds?: readonly [number, number];
  /** In place of reflection, a condition on the population's density at the lower or upper bound. */
  readonly boundary?: Readonly<
    Partial<Record<'min' | 'max', Pick<WallCondition, 'kind' | 'data'>>>
  >;
}

/** Fires, at any node, each time that its condition turns from false to true. */
export interface ProblemEvent {
  readonly name: string;
  readonly when: Expression;
  /** New values by field, all computed from the old ones. */
  readonly set: Readonly<Record<string, Expression>>;
}

/** A formula in the fields, position and time, which is delivered with each frame. */
export interface ProblemOutput {
  readonly name: string;
  readonly formula: Expression;
}

export type OptionValue = number | string | boolean | readonly number[];

/**
 * A capability's name as a key (`space`, `integrator`, `backend`) asks for that provider.
 * Other keys are options that some provider in the plan must declare.
 */
export interface SolverOptions {
  readonly space?: string;
  readonly integrator?: string;
  readonly backend?: string;
  /** Fixed steps, of at most this length. */
  readonly dt?: number;
  /** Relative and absolute, on the error of one step. */
  readonly tolerance?: number;
  /** Keeps steps that adapt from passing over something brief. */
  readonly 'longest-step'?: number;
  readonly [option: string]: OptionValue | undefined;
}

/** Frames fall at first, first + every, first + 2·every, … and at the end. */
export interface TimeSpan {
  readonly start: number;
  /** The time of the first frame; the start unless given. */
  readonly first?: number;
  readonly end: number;
  readonly every: number;
}

/** A checked problem, with definitions expanded. Plain data, unless it holds a program's functions. */
export interface Problem extends ConstraintParts, NetworkParts, ObserverParts {
  readonly title?: string;
  readonly description?: string;
  readonly parameters: Readonly<Record<string, number>>;
  /** In the order declared. */
  readonly fields: readonly Field[];
  /** x, y, z as far as they exist; none for an ODE. */
  readonly axes: readonly Axis[];
  /** True inside the domain. */
  readonly mask?: Expression;
  /** With it, the one axis numbers the compartments, and derivatives act along the cable. */
  readonly morphology?: Morphology;
  readonly events?: readonly ProblemEvent[];
  readonly outputs?: readonly ProblemOutput[];
  readonly seed: number;
  readonly time: TimeSpan;
  /** Positions, one coordinate for each axis; on a morphology x, y and z. */
  readonly probes: readonly (readonly number[])[];
  readonly solver: SolverOptions;
  /** For the rest of a run that is under way: the least and the most that its time scale can be. */
  readonly timeScale?: readonly [number, number];
  /** Where each key was written, by dotted path (`solver.dt`, `equations.u`). */
  readonly places?: Readonly<Record<string, Place>>;
}
