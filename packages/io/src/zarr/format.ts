// What a stored result holds. docs/results.md describes it for users.
import { endianness } from 'node:os';
import type { Grid, OptionValue, Plan, RunStatistics } from '@nagumo/core';

export const DOUBLE = endianness() === 'LE' ? '<f8' : '>f8';
export const TIME = 'time';
export const PROBE = 'probe';

/** `running` is also what a killed run leaves. */
export type RunStatus = 'running' | 'complete' | 'interrupted' | 'failed';

/** What is needed to repeat a run. */
export interface Provenance {
  /** The problem's text. */
  readonly problem: string;
  /** If the problem was translated from another format: the text of that file. */
  readonly original?: string;
  readonly overrides: {
    readonly set: Readonly<Record<string, string>>;
    readonly solver: Readonly<Record<string, OptionValue>>;
  };
  readonly plan: Plan;
  /** The program and its version. */
  readonly software?: string;
}

export interface FieldArrays {
  readonly name: string;
  readonly array: string;
  readonly probes?: string;
}

export type ParticleArrays = Readonly<Record<'values' | 'measures', readonly FieldArrays[]>>;

export interface StoredInput {
  /** As the problem writes it. */
  readonly path: string;
  /** Within the store. */
  readonly copy: string;
}

/** The plan with which a run began, and any integrators that took over from its own. */
export type StoredPlan = Pick<
  Plan,
  'space' | 'integrator' | 'backend' | 'threads' | 'dt' | 'tolerance'
> & {
  readonly switches?: RunStatistics['switches'];
  readonly [option: string]: unknown;
};

export interface StoreAttributes extends Omit<Provenance, 'plan'> {
  readonly plan: StoredPlan;
  readonly nagumo_format: number;
  readonly title?: string;
  readonly status: RunStatus;
  readonly parameters: Readonly<Record<string, number>>;
  /** In the order declared. */
  readonly fields: readonly FieldArrays[];
  readonly outputs?: readonly FieldArrays[];
  /** The names of the problem's events, which `event_kind` counts from 0. */
  readonly events?: readonly string[];
  readonly particles?: ParticleArrays;
  /** The fastest first. */
  readonly axes: readonly {
    readonly name: string;
    readonly range: readonly [number, number];
    readonly periodic: boolean;
  }[];
  /** The files that the problem names. */
  readonly inputs?: readonly StoredInput[];
  /** On a morphology: the coordinates that describe its compartments. */
  readonly compartments?: readonly string[];
  /** Tells xarray which further arrays are coordinates. */
  readonly coordinates?: string;
}

/** A `.zarray` file of Zarr version 2. */
export interface ArrayMetadata {
  readonly zarr_format: 2;
  readonly shape: readonly number[];
  readonly chunks: readonly number[];
  readonly dtype: string;
  readonly compressor: null;
  readonly filters: null;
  /** xarray hides values that equal this, so it must not be a number. */
  readonly fill_value: 'NaN';
  readonly order: 'C';
}

/** The names of a probe's coordinates. */
export function probeAxes({ axes, compartments }: Grid): string[] {
  return compartments ? ['x', 'y', 'z'] : axes.map(({ name }) => name);
}

export const weightsName = (axis: string): string => `${axis}_weights`;
export const probeName = (name: string): string => `${PROBE}_${name}`;

/** Only the first dimension is ever split into chunks. */
export function chunkName(index: number, dimensions: number): string {
  return String(index) + '.0'.repeat(dimensions - 1);
}

/** Python's zarr 2.13 reads metadata as ASCII, so other characters are escaped. */
export function asciiJson(value: object): string {
  const escape = (unit: string): string => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`;
  return JSON.stringify(value).replace(/[\u0080-\uffff]/g, escape);
}
