// Legacy VTK files, in binary: lines of text, each followed by its numbers in big-endian order.
import type { CurveMoment, Grid, GridAxis } from '@nagumo/core';

const POLY_LINE = 4;

type Part = string | Buffer;

function doubles(values: ArrayLike<number>): Buffer {
  const bytes = Buffer.allocUnsafe(8 * values.length);
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  for (let index = 0; index < values.length; index++) view.setFloat64(8 * index, values[index]);
  return bytes;
}

function integers(values: readonly number[]): Buffer {
  const bytes = Buffer.allocUnsafe(4 * values.length);
  values.forEach((value, index) => bytes.writeInt32BE(value, 4 * index));
  return bytes;
}

function encode(dataset: string, time: number, body: readonly Part[]): Uint8Array {
  const head = [
    '# vtk DataFile Version 3.0',
    `Nagumo, t = ${time}`,
    'BINARY',
    `DATASET ${dataset}`,
  ];
  const clock = ['FIELD FieldData 1', 'TIME 1 1 double', doubles([time])];
  const newline = Buffer.from('\n');
  const bytesOf = (part: Part): Buffer => (typeof part === 'string' ? Buffer.from(part) : part);
  return Buffer.concat([...head, ...clock, ...body].flatMap((part) => [bytesOf(part), newline]));
}

function spacingOf({ nodes }: Pick<GridAxis, 'nodes'>): number {
  return nodes.length > 1 ? (nodes[nodes.length - 1] - nodes[0]) / (nodes.length - 1) : 1;
}

function isUniform(axis: Pick<GridAxis, 'nodes'>): boolean {
  const spacing = spacingOf(axis);
  return axis.nodes.every(
    (node, j) => Math.abs(node - axis.nodes[0] - j * spacing) < 1e-9 * spacing,
  );
}

/** Structured points, or a rectilinear grid if the nodes are uneven. Missing axes have one node. */
export function encodeVtkFields(
  grid: Grid,
  time: number,
  fields: Readonly<Record<string, Float64Array>>,
): Uint8Array {
  const axes = [0, 1, 2].map((axis) => grid.axes[axis] ?? { nodes: Float64Array.of(0) });
  const sizes = axes.map(({ nodes }) => nodes.length);
  const uniform = axes.every(isUniform);
  const geometry = uniform
    ? [
        `ORIGIN ${axes.map(({ nodes }) => nodes[0]).join(' ')}`,
        `SPACING ${axes.map(spacingOf).join(' ')}`,
      ]
    : axes.flatMap(({ nodes }, axis) => [
        `${'XYZ'[axis]}_COORDINATES ${nodes.length} double`,
        doubles(nodes),
      ]);
  // Readers skip all SCALARS but the first unless told otherwise, and no array of a FIELD.
  const [first, ...others] = Object.entries(fields).map(([name, values]) => ({
    name: encodeURIComponent(name),
    values,
  }));
  return encode(uniform ? 'STRUCTURED_POINTS' : 'RECTILINEAR_GRID', time, [
    `DIMENSIONS ${sizes.join(' ')}`,
    ...geometry,
    `POINT_DATA ${first.values.length}`,
    `SCALARS ${first.name} double 1`,
    'LOOKUP_TABLE default',
    doubles(first.values),
    ...(others.length > 0 ? [`FIELD FieldData ${others.length}`] : []),
    ...others.flatMap(({ name, values }) => [`${name} 1 ${values.length} double`, doubles(values)]),
  ]);
}

/** An unstructured grid with a line for each curve, and the curves' `id` as data of the cells. */
export function encodeVtkCurves({ time, curves }: CurveMoment): Uint8Array {
  let count = 0;
  const cells = curves.flatMap(({ points, closed }) => {
    const indices = points.map(() => count++);
    if (closed || indices.length === 1) indices.push(indices[0]);
    return [indices.length].concat(indices);
  });
  const coordinates = curves.flatMap(({ points }) => points.flatMap(([x, y, z = 0]) => [x, y, z]));
  return encode('UNSTRUCTURED_GRID', time, [
    `POINTS ${count} double`,
    doubles(coordinates),
    `CELLS ${curves.length} ${cells.length}`,
    integers(cells),
    `CELL_TYPES ${curves.length}`,
    integers(curves.map(() => POLY_LINE)),
    `CELL_DATA ${curves.length}`,
    'SCALARS id int 1',
    'LOOKUP_TABLE default',
    integers(curves.map(({ id }) => id)),
  ]);
}
