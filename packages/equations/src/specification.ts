// A problem file's structure as a type, for programs. docs/problem-file.md says what it means.
import type { OptionValue } from '@nagumo/core';

type Formula = string | number;
type ByName<Value> = Readonly<Record<string, Value>>;

/** Is given the fields, the parameters, the axes and `t` by name, in an object that is reused. */
export type PointFunction = (scope: ByName<number>) => number;

/** A word, `{ value }` or `{ derivative }`; or a map of those by axis, side or field. */
type Boundary = Formula | { readonly [key: string]: Boundary };

type Definition =
  Formula | readonly Formula[] | readonly (readonly Formula[])[] | ((...args: number[]) => number);

type ByAxis<Value> = { readonly x: Value; readonly y?: Value; readonly z?: Value };

export interface ProblemSpecification {
  readonly format?: 1;
  readonly title?: string;
  readonly description?: string;
  readonly parameters?: ByName<Formula>;
  readonly definitions?: ByName<Definition>;
  readonly equations: ByName<Formula | PointFunction>;
  /** Each axis has its lower and its upper end. */
  readonly domain?: ByAxis<readonly Formula[]>;
  readonly grid?: Formula | readonly Formula[];
  readonly boundary?: Boundary;
  readonly mask?: Formula;
  /** A function here is not given the fields. An array has a value for each node, x fastest. */
  readonly initial: ByName<Formula | PointFunction | ArrayLike<number>>;
  readonly noise?: ByName<Formula | PointFunction>;
  readonly seed?: Formula;
  readonly time: { readonly start?: Formula; readonly end: Formula; readonly every?: Formula };
  readonly probes?: readonly ByAxis<Formula>[];
  readonly solver?: ByName<OptionValue | undefined>;
}
