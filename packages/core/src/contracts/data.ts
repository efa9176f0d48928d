import type { Place } from './expression.js';

export interface TableAxis {
  /** The axis of the domain that it runs along. */
  readonly name: string;
  /** Of the samples; increasing. */
  readonly positions: readonly number[];
  /** Beyond the outermost samples a table repeats with this period, or else keeps their values. */
  readonly period?: number;
}

/** Samples of a function of position. */
export interface Table {
  readonly name: string;
  readonly axes: readonly TableAxis[];
  /** Finite, with the first axis fastest. */
  readonly values: ArrayLike<number>;
  readonly interpolation: 'linear' | 'nearest';
  /** One sample belongs to each node, wherever the space puts its nodes; `positions` are a guess. */
  readonly onNodes: boolean;
  /** On a morphology: the values midway to each node's parent, where the mean of both is not right. */
  readonly onEdges?: ArrayLike<number>;
  /** Stands in for `values`: a costly function of position, which a space samples only once. */
  readonly exact?: (...position: number[]) => number;
}

/** Numbers as a file holds them. */
export interface DataArray {
  /** The fastest dimension first: columns, rows, layers. */
  readonly shape: readonly number[];
  readonly values: ArrayLike<number>;
  /** Its first row is the top one, and its values run from 0 to 1. */
  readonly isPicture?: boolean;
}

/** Which part of a file is meant. A reader refuses a choice that its format does not have. */
export interface DataSelection {
  readonly channel?: string;
  /** Of a table, by heading; of a VTK file, an array by name; or either by number from 1. */
  readonly column?: string | number;
}

/** A row of an SWC file. The root has a negative `parent`. */
export interface TracedPoint {
  readonly id: number;
  readonly type: number;
  readonly position: readonly [number, number, number];
  readonly radius: number;
  readonly parent: number;
  readonly place?: Place;
}

export type Point3 = readonly [x: number, y: number, z: number];

/** Triangles, whose corners run anticlockwise as seen from the front. */
export type Surface = readonly (readonly [Point3, Point3, Point3])[];

/** Reads the files that a problem names, by the paths as written. Failures are `NagumoError`s. */
export interface FileLoader {
  array(path: string, selection: DataSelection): DataArray;
  morphology(path: string): readonly TracedPoint[];
  curves(path: string): readonly (readonly Point3[])[];
  surface(path: string): Surface;
}
