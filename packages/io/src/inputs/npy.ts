// NumPy's .npy format, versions 1 to 3.
import { NagumoError, type DataArray } from '@nagumo/core';
import { checkShape } from './limits.js';

type Element = (view: DataView, offset: number, littleEndian: boolean) => number;

/** IEEE 754 binary16: a sign, 5 bits of exponent and 10 of fraction. */
function halfPrecision(bits: number): number {
  const sign = bits & 0x8000 ? -1 : 1;
  const exponent = (bits >> 10) & 0x1f;
  const fraction = (bits & 0x3ff) / 1024;
  if (exponent === 0x1f) return fraction === 0 ? sign * Infinity : NaN;
  return exponent === 0 ? sign * fraction * 2 ** -14 : sign * (1 + fraction) * 2 ** (exponent - 15);
}

/** By NumPy's letter for the kind, and the size in bytes. */
const ELEMENTS = new Map<string, Element>([
  ['b1', (view, offset) => (view.getUint8(offset) === 0 ? 0 : 1)],
  ['u1', (view, offset) => view.getUint8(offset)],
  ['i1', (view, offset) => view.getInt8(offset)],
  ['u2', (view, offset, little) => view.getUint16(offset, little)],
  ['i2', (view, offset, little) => view.getInt16(offset, little)],
  ['u4', (view, offset, little) => view.getUint32(offset, little)],
  ['i4', (view, offset, little) => view.getInt32(offset, little)],
  ['u8', (view, offset, little) => Number(view.getBigUint64(offset, little))],
  ['i8', (view, offset, little) => Number(view.getBigInt64(offset, little))],
  ['f2', (view, offset, little) => halfPrecision(view.getUint16(offset, little))],
  ['f4', (view, offset, little) => view.getFloat32(offset, little)],
  ['f8', (view, offset, little) => view.getFloat64(offset, little)],
]);

interface Header {
  /** Such as "<f8". */
  readonly dtype: string;
  readonly isFortran: boolean;
  /** With NumPy's last index first. */
  readonly shape: number[];
  readonly dataStart: number;
}

function damaged(path: string, fault: string): NagumoError {
  const remedy = 'Save it again with numpy.save.';
  return new NagumoError('input', `${path} is a damaged .npy file: ${fault}.`, { remedy });
}

function readHeader(path: string, bytes: Buffer): Header {
  const lengthBytes = bytes[6] === 1 ? 2 : 4;
  const start = 8 + lengthBytes;
  const dataStart = start + (bytes.length < start ? 0 : bytes.readUIntLE(8, lengthBytes));
  const text = bytes.toString('latin1', start, Math.min(dataStart, 2 ** 16));
  const dtype = /['"]descr['"]: *(?:['"]([^'"]*)|\[)/.exec(text);
  const order = /['"]fortran_order['"]: *(True|False)/.exec(text);
  const sizes = /['"]shape['"]: *\(([\d, L]*)\)/.exec(text);
  if (!dtype || !order || !sizes) throw damaged(path, 'its header cannot be read');
  const shape = (sizes[1].match(/\d+/g) ?? []).map(Number).reverse();
  return { dtype: dtype[1] ?? 'records', isFortran: order[1] === 'True', shape, dataStart };
}

/** Refuses an array that is too large by its header alone. */
export function screenNpy(path: string, start: Buffer): void {
  checkShape(path, readHeader(path, start).shape);
}

/** The array's last index becomes the fastest, whichever order it was stored in. */
export function readNpy(path: string, bytes: Buffer): DataArray {
  const { dtype, isFortran, shape, dataStart } = readHeader(path, bytes);
  const element = ELEMENTS.get(dtype.slice(1));
  if (!element) {
    const reason = `${path} holds values of the type ${JSON.stringify(dtype)}, which cannot be read.`;
    const remedy = 'Save real numbers of at most 64 bits, as array.astype(float) gives.';
    throw new NagumoError('input', reason, { remedy });
  }
  if (shape.length < 1 || shape.length > 3) {
    throw new NagumoError('input', `${path} has ${shape.length} dimensions, not 1, 2 or 3.`);
  }
  checkShape(path, shape);
  const [columns, rows = 1, layers = 1] = shape;
  const size = Number(dtype.slice(2));
  const [expected, found] = [columns * rows * layers * size, bytes.length - dataStart];
  if (found !== expected)
    throw damaged(path, `it has ${found} bytes of data instead of ${expected}`);

  const values = new Float64Array(columns * rows * layers);
  const view = new DataView(bytes.buffer, bytes.byteOffset + dataStart);
  const littleEndian = !dtype.startsWith('>');
  for (let index = 0; index < values.length; index++) {
    const column = index % columns;
    const row = Math.floor(index / columns) % rows;
    const layer = Math.floor(index / (columns * rows));
    const stored = isFortran ? layer + layers * (row + rows * column) : index;
    values[index] = element(view, stored * size, littleEndian);
  }
  return { shape, values };
}
