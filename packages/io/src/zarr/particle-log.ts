// Particles in a store: those of all frames in one row, and for each frame a count and its measures.
import type { Particles } from '@nagumo/core';
import type { ArrayOpener, ArrayWriter } from './array-writer.js';
import { TIME, type FieldArrays, type ParticleArrays } from './format.js';
import { arrayNames } from './names.js';

export const PARTICLE = 'particle';
export const PARTICLE_COUNT = 'particle_count';

const ROWS_PER_CHUNK = 2 ** 12;

export function nameParticles(particles: Particles, taken: readonly string[]): ParticleArrays {
  const [values, measures] = [Object.keys(particles.values), Object.keys(particles.measures)];
  const wanted = [
    ...values.map((name) => `particle_${name}`),
    ...measures.map((name) => `measure_${name}`),
  ];
  const arrays = arrayNames(wanted, taken);
  return {
    values: values.map((name, i) => ({ name, array: arrays[i] })),
    measures: measures.map((name, i) => ({ name, array: arrays[values.length + i] })),
  };
}

export class ParticleWriter {
  readonly arrays: readonly ArrayWriter[];
  private readonly values: readonly ArrayWriter[];
  private readonly measures: readonly ArrayWriter[];
  private readonly count: ArrayWriter;

  constructor(
    open: ArrayOpener,
    private readonly names: ParticleArrays,
  ) {
    const along =
      (dimension: string) =>
      ({ name, array }: FieldArrays): ArrayWriter =>
        open({
          name: array,
          longName: name,
          dimensions: [dimension],
          rowShape: [],
          rowsPerChunk: ROWS_PER_CHUNK,
        });
    this.values = names.values.map(along(PARTICLE));
    this.measures = names.measures.map(along(TIME));
    this.count = along(TIME)({ name: 'particles', array: PARTICLE_COUNT });
    this.arrays = [...this.values, ...this.measures, this.count];
  }

  append({ values, measures }: Particles): void {
    const columns = this.names.values.map(({ name }) => values[name]);
    columns.forEach((column, i) => column.forEach((value) => this.values[i].append([value])));
    this.names.measures.forEach(({ name }, i) => this.measures[i].append([measures[name]]));
    this.count.append([columns[0].length]);
  }
}

/** `open` gives a function that reads a stretch of a one-dimensional array. */
export function particleReader(
  { values, measures }: ParticleArrays,
  counts: Float64Array,
  open: (array: string) => (from: number, count: number) => Float64Array,
): (frame: number) => Particles {
  const starts = [0];
  counts.forEach((count, frame) => starts.push(starts[frame] + count));
  const [columns, series] = [values, measures].map((group) =>
    group.map(({ name, array }) => ({ name, read: open(array) })),
  );
  return (frame) => ({
    values: Object.fromEntries(
      columns.map(({ name, read }) => [name, read(starts[frame], counts[frame])]),
    ),
    measures: Object.fromEntries(series.map(({ name, read }) => [name, read(frame, 1)[0]])),
  });
}
