// One array of a legacy VTK file, ASCII or binary: structured points or a rectilinear grid.
import { Buffer } from 'buffer';
import { suggestName, type DataArray, type DataSelection } from '@nagumo/core';
import { excerpt, plainNumbers } from '../inputs/decimal.js';
import { checkShape, MOST_TEXT_BYTES } from '../inputs/limits.js';
import { decodeText, utf16Order } from '../text-file.js';
import { VtkCursor } from './cursor.js';

const MARK = /^(\ufeff)?# vtk DataFile/i;
const GRIDS = ['STRUCTURED_POINTS', 'RECTILINEAR_GRID'];
const LEGACY = 'Save it as a legacy .vtk file of structured points.';

export function isVtk(path: string, bytes: Buffer): boolean {
  return MARK.test(bytes.toString('utf8', 0, 20)) || /\.(vt[kiru]|vtk\.series)$/i.test(path);
}

/** Refuses a grid that is too large by the start of its file alone. */
export function screenVtk(path: string, start: Buffer): void {
  const sizes = /^DIMENSIONS +(\d+) +(\d+) +(\d+)\s/im.exec(start.toString('latin1'));
  if (sizes) checkShape(path, sizes.slice(1).map(Number));
}

function isAscii(bytes: Uint8Array): boolean {
  for (let at = 0; at < bytes.length; at++) if (bytes[at] > 0x7f) return false;
  return true;
}

/** An ASCII file that an editor has saved anew, as UTF-8 with plain spaces and line ends. */
function plainBytes(path: string, bytes: Buffer): Buffer {
  const start = new TextDecoder(utf16Order(bytes.subarray(0, 20))).decode(bytes.subarray(0, 1024));
  const isText = /^.*[\r\n]+.*[\r\n]\s*ASCII\s/i.test(start);
  if (!isText || bytes.length > MOST_TEXT_BYTES) return bytes;
  const isPlain = start.includes('\n') && !bytes.subarray(0, 2).includes(0) && isAscii(bytes);
  if (isPlain) return bytes;
  return Buffer.from(plainNumbers(decodeText(path, bytes).text));
}

function readHeader(cursor: VtkCursor): void {
  if (!MARK.test(cursor.line())) {
    throw cursor.fault(
      'does not begin as a legacy VTK file does',
      `${LEGACY} Of a series, name one file.`,
    );
  }
  cursor.line(); // the title
  const encoding = cursor.words().join(' ').toUpperCase();
  if (!['ASCII', 'BINARY'].includes(encoding)) throw cursor.fault('says neither ASCII nor BINARY');
  cursor.isBinary = encoding === 'BINARY';
  const [, dataset = ''] = cursor.words();
  if (GRIDS.includes(dataset.toUpperCase())) return;
  throw cursor.fault(`holds ${excerpt(dataset)}, not values on a grid`, LEGACY);
}

/** VTK writes spaces and other signs in names as %20 and so on. */
function decodeName(name: string): string {
  try {
    return decodeURIComponent(name);
  } catch {
    return name;
  }
}

/** The arrays with one number for each point or cell, by name. */
function readArrays(path: string, cursor: VtkCursor): Map<string, DataArray> {
  const arrays = new Map<string, DataArray>();
  let points: number[] = [];
  /** Of the arrays that follow. Those before any POINT_DATA or CELL_DATA are not on the grid. */
  let shape: number[] | undefined;
  let count = 0;

  function readArray(name: string, components: number, tuples: number, type?: string): void {
    const values = cursor.numbers(components * tuples, type);
    if (shape && components === 1 && tuples === count)
      arrays.set(decodeName(name), { shape, values });
  }

  for (let words = cursor.words(); words.length > 0; words = cursor.words()) {
    const [written, ...rest] = words;
    const keyword = written.toUpperCase();
    if (keyword === 'DIMENSIONS') {
      points = rest.map(Number);
      if (points.length !== 3 || !points.every((size) => Number.isInteger(size) && size > 0))
        throw cursor.fault(`has the dimensions ${excerpt(rest.join(' '))}`);
      checkShape(path, points);
    } else if (keyword === 'POINT_DATA' || keyword === 'CELL_DATA') {
      if (points.length === 0) throw cursor.fault(`has no DIMENSIONS before ${keyword}`);
      shape = keyword === 'POINT_DATA' ? points : points.map((size) => Math.max(1, size - 1));
      count = shape.reduce((product, size) => product * size, 1);
      if (Number(rest[0]) !== count)
        throw cursor.fault(`has ${keyword} ${rest[0]}, but its dimensions give ${count}`);
    } else if (keyword === 'SCALARS') {
      if (cursor.words()[0]?.toUpperCase() !== 'LOOKUP_TABLE')
        throw cursor.fault('has no LOOKUP_TABLE after SCALARS');
      readArray(rest[0], Number(rest[2] ?? 1), count, rest[1]);
    } else if (keyword === 'FIELD') {
      for (let index = 0; index < Number(rest[1]); index++) {
        const [name, components, tuples, type] = cursor.words();
        if (name === undefined) throw cursor.fault('is cut short');
        readArray(name, Number(components), Number(tuples), type);
      }
    } else if (keyword === 'VECTORS' || keyword === 'NORMALS') {
      cursor.numbers(3 * count, rest[1]);
    } else if (/^[XYZ]_COORDINATES$/.test(keyword)) {
      cursor.numbers(Number(rest[0]), rest[1]);
    } else if (!['ORIGIN', 'SPACING', 'ASPECT_RATIO'].includes(keyword)) {
      throw cursor.fault(`has ${excerpt(written)}, which cannot be read`, 'Save scalars only.');
    }
  }
  return arrays;
}

/** As with all data, the values are laid over the domain, wherever the file puts them. */
export function readVtk(path: string, bytes: Buffer, wanted: DataSelection['column']): DataArray {
  const cursor = new VtkCursor(path, plainBytes(path, bytes));
  readHeader(cursor);
  const arrays = readArrays(path, cursor);
  const names = [...arrays.keys()];
  if (names.length === 0) throw cursor.fault('holds no scalars on its grid');
  if (wanted === undefined && names.length > 1) {
    const remedy = `Choose one, as in "column: ${names[0]}".`;
    throw cursor.fault(`holds the arrays ${names.map(excerpt).join(', ')}`, remedy);
  }
  const array = arrays.get(typeof wanted === 'string' ? wanted : names[(wanted ?? 1) - 1]);
  if (array) return array;
  throw cursor.fault(`has no array ${excerpt(String(wanted))}`, suggestName(String(wanted), names));
}
