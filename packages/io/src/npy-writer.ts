import { Buffer } from 'buffer';

const MAGIC = '\x93NUMPY\x01\x00';
/** The values start at a multiple of this many bytes. */
const ALIGNMENT = 64;

/** A NumPy file of doubles. `shape` lists the fastest dimension first, so it is indexed [z, y, x]. */
export function encodeNpy(shape: readonly number[], values: Float64Array): Uint8Array {
  const sizes = shape.toReversed().map((size) => `${size},`);
  const description = `{'descr': '<f8', 'fortran_order': False, 'shape': (${sizes.join(' ')}), }`;
  const textStart = MAGIC.length + 2;
  const valueStart = ALIGNMENT * Math.ceil((textStart + description.length + 1) / ALIGNMENT);
  const bytes = Buffer.alloc(valueStart + values.byteLength);
  bytes.write(MAGIC, 'latin1');
  bytes.writeUInt16LE(valueStart - textStart, MAGIC.length);
  bytes.write(`${description.padEnd(valueStart - textStart - 1)}\n`, textStart, 'latin1');
  values.forEach((value, index) => bytes.writeDoubleLE(value, valueStart + 8 * index));
  return bytes;
}
