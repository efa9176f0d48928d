// Which arrays a store has, and what they are called.
import type { Frame, Problem } from '@nagumo/core';
import type { ArrayOpener, ArrayWriter } from './array-writer.js';
import { EVENT, EVENT_ARRAYS } from './event-log.js';
import { PROBE, probeAxes, probeName, TIME, weightsName } from './format.js';
import type { FieldArrays } from './format.js';
import { arrayNames } from './names.js';
import { PARTICLE, PARTICLE_COUNT } from './particle-log.js';

/** Small frames share a chunk of up to this many values (256 KiB). */
const CHUNK_LENGTH = 2 ** 15;
/** The most values that unfinished chunks hold together, however many fields there are. */
const BUFFERED_LENGTH = 2 ** 21;

/** What decides the arrays. */
export interface Layout extends Pick<Problem, 'probes'>, Pick<Frame, 'grid' | 'particles'> {
  readonly fields: readonly string[];
  readonly outputs?: readonly string[];
  readonly events?: readonly string[];
  readonly frameCount: number;
}

export function layoutOf(problem: Problem, { grid, particles }: Frame, frameCount: number): Layout {
  return {
    fields: problem.fields.map(({ name }) => name),
    outputs: problem.outputs?.map(({ name }) => name),
    events: problem.events?.map(({ name }) => name),
    probes: problem.probes,
    grid,
    particles,
    frameCount,
  };
}

interface Coordinate {
  readonly name: string;
  readonly dimension: string;
  readonly values: ArrayLike<number>;
}

export function coordinatesOf({ grid, probes }: Layout): Coordinate[] {
  const ofAxes = grid.axes.flatMap(({ name, nodes, weights }) => [
    { name, dimension: name, values: nodes },
    { name: weightsName(name), dimension: name, values: weights },
  ]);
  const ofCompartments = Object.entries<ArrayLike<number>>({ ...grid.compartments }).map(
    ([name, values]) => ({ name, dimension: grid.axes[0].name, values }),
  );
  const ofProbes = probeAxes(grid).map((name, axis) => ({
    name: probeName(name),
    dimension: PROBE,
    values: probes.map((position) => position[axis]),
  }));
  return [...ofAxes, ...ofCompartments, ...ofProbes].filter(({ values }) => values.length > 0);
}

export function reservedNames({ events, particles }: Layout, coordinates: Coordinate[]): string[] {
  return [
    TIME,
    ...coordinates.flatMap(({ name, dimension }) => [name, dimension]),
    ...(events ? [EVENT, ...EVENT_ARRAYS] : []),
    ...(particles ? [PARTICLE, PARTICLE_COUNT] : []),
  ];
}

export function nameFields(layout: Layout, reserved: readonly string[]): FieldArrays[] {
  const { probes, outputs = [] } = layout;
  const fields = [...layout.fields, ...outputs];
  const probed = probes.length > 0 ? fields.map(probeName) : [];
  const names = arrayNames([...fields, ...probed], reserved);
  return fields.map((name, index) => ({
    name,
    array: names[index],
    probes: names.at(fields.length + index),
  }));
}

/** The arrays that grow with each frame, and where their rows come from. */
export function createGrowingArrays(
  open: ArrayOpener,
  { grid, probes, frameCount }: Layout,
  fields: readonly FieldArrays[],
): { array: ArrayWriter; rowOf: (frame: Frame) => Float64Array | number[] }[] {
  const chunkLength = Math.min(CHUNK_LENGTH, BUFFERED_LENGTH / fields.length);
  function create(name: string, longName: string, sizes: [string, number][]): ArrayWriter {
    const rowShape = sizes.map(([, size]) => size);
    const fitting = Math.floor(rowShape.reduce((rows, size) => rows / size, chunkLength));
    const rowsPerChunk = Math.max(1, Math.min(fitting, frameCount));
    const dimensions = [TIME, ...sizes.map(([dimension]) => dimension)];
    return open({ name, longName, dimensions, rowShape, rowsPerChunk });
  }

  const space = grid.axes.map(({ name, nodes }): [string, number] => [name, nodes.length]);
  const arrays = fields.flatMap(({ name, array, probes: probeArray }) => {
    const whole = {
      array: create(array, name, space.toReversed()),
      rowOf: (frame: Frame) => frame.outputs?.[name] ?? frame.fields[name],
    };
    if (probeArray === undefined) return [whole];
    const probed = {
      array: create(probeArray, name, [[PROBE, probes.length]]),
      rowOf: (frame: Frame) => frame.probes.map((values) => values[name]),
    };
    return [whole, probed];
  });
  // Time goes last, so that every time on disk has its values.
  return [...arrays, { array: create(TIME, 't', []), rowOf: (frame) => [frame.time] }];
}
