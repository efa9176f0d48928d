// A problem file's structure as a type, for programs. docs/problem-file.md says what it means.
import type { OptionValue } from '@nagumo/core';
import type { NetworkSpecification } from './specification/network.js';
import type { ConstraintSpecification } from './specification/constraints.js';
import type { ObserverSpecification } from './specification/observers.js';

type Formula = string | number;
type ByName<Value> = Readonly<Record<string, Value>>;

/** Is given the fields, the parameters, the axes and `t` by name, in an object that is reused. */
export type PointFunction = (scope: ByName<number>) => number;

/** A word, `{ value }` or `{ derivative }`; or a map of those by axis, side or field. */
type Boundary = Formula | { readonly [key: string]: Boundary };

type Definition =
  Formula | readonly Formula[] | readonly (readonly Formula[])[] | ((...args: number[]) => number);

type ByAxis<Value> = { readonly x: Value; readonly y?: Value; readonly z?: Value };

type NestedArray = ArrayLike<number> | readonly NestedArray[];

/** A file or an array, and how it lies over the domain. */
interface Datum {
  readonly file?: string;
  readonly channel?: string;
  readonly column?: string | number;
  /** Nested with x innermost, or flat with a `shape` that lists x first. */
  readonly values?: NestedArray;
  readonly shape?: readonly Formula[];
  readonly 'first-row'?: 'top' | 'bottom';
  readonly range?: readonly Formula[];
  readonly fill?: Formula;
  readonly along?: string | readonly string[];
  readonly nodes?: 'centres' | 'vertices';
  readonly interpolation?: 'linear' | 'nearest';
}

interface TreeDomain {
  /** An SWC file, or its rows: id, type, x, y, z, radius, parent. */
  readonly morphology: string | readonly (readonly number[])[];
  readonly 'min-radius'?: Formula;
}

export interface ProblemSpecification
  extends NetworkSpecification, ConstraintSpecification, ObserverSpecification {
  readonly format?: 1;
  readonly title?: string;
  readonly description?: string;
  readonly parameters?: ByName<Formula>;
  readonly definitions?: ByName<Definition>;
  readonly data?: ByName<string | NestedArray | Datum>;
  readonly equations: ByName<Formula | PointFunction>;
  /** Each axis has its lower and its upper end. */
  readonly domain?: ByAxis<readonly Formula[]> | TreeDomain;
  readonly grid?: Formula | readonly Formula[] | { readonly spacing: Formula };
  readonly boundary?: Boundary;
  readonly mask?: Formula | Datum;
  /** A function here is not given the fields. An array has a value for each node, x fastest. */
  readonly initial: ByName<Formula | PointFunction | ArrayLike<number> | Datum>;
  /** By field: an amplitude, or amplitudes by the name of a source that fields can share. */
  readonly noise?: ByName<Formula | PointFunction | ByName<Formula | PointFunction>>;
  /** By field: the least and the greatest value of a population's members; null for no bound. */
  readonly bounds?: ByName<readonly (Formula | null)[]>;
  readonly events?: ByName<{ readonly when: string; readonly set?: ByName<Formula> }>;
  readonly outputs?: ByName<Formula>;
  readonly seed?: Formula;
  readonly time: {
    readonly start?: Formula;
    readonly first?: Formula;
    readonly end: Formula;
    readonly every?: Formula;
  };
  readonly probes?: readonly ByAxis<Formula>[];
  readonly solver?: ByName<OptionValue | undefined>;
}
