import { NagumoError } from '@nagumo/core';
import { excerpt, parseDecimal } from '../inputs/decimal.js';
import { lineAt } from '../text-file.js';

type Read = (bytes: Buffer, at: number) => number;

/** The size and the big-endian reader of each type of number. */
const TYPES: Readonly<Record<string, readonly [number, Read]>> = {
  double: [8, (bytes, at) => bytes.readDoubleBE(at)],
  float: [4, (bytes, at) => bytes.readFloatBE(at)],
  vtktypeint64: [8, (bytes, at) => Number(bytes.readBigInt64BE(at))],
  int: [4, (bytes, at) => bytes.readInt32BE(at)],
  unsigned_int: [4, (bytes, at) => bytes.readUInt32BE(at)],
  short: [2, (bytes, at) => bytes.readInt16BE(at)],
  unsigned_short: [2, (bytes, at) => bytes.readUInt16BE(at)],
  char: [1, (bytes, at) => bytes.readInt8(at)],
  signed_char: [1, (bytes, at) => bytes.readInt8(at)],
  unsigned_char: [1, (bytes, at) => bytes.readUInt8(at)],
};
const [NEWLINE, SPACE] = [10, 32];

/** A position in a legacy VTK file, in which lines of text alternate with blocks of numbers. */
export class VtkCursor {
  isBinary = false;
  private at = 0;

  constructor(
    private readonly path: string,
    private readonly bytes: Buffer,
  ) {}

  fault(what: string, remedy = 'Save or copy it again.'): NagumoError {
    return new NagumoError('input', `${this.path} ${what}.`, { remedy });
  }

  line(): string {
    const found = this.bytes.indexOf(NEWLINE, this.at);
    const end = found < 0 ? this.bytes.length : found;
    const text = this.bytes.toString('utf8', this.at, end);
    this.at = end + 1;
    return text.trim();
  }

  /** The words of the next line that has any; none at the end. Blocks of METADATA are passed over. */
  words(): string[] {
    while (this.at < this.bytes.length) {
      const text = this.line();
      if (text === 'METADATA') while (this.line() !== '');
      else if (text !== '') return text.split(/\s+/);
    }
    return [];
  }

  numbers(count: number, type = ''): Float64Array {
    const name = type.toLowerCase();
    if (!Object.hasOwn(TYPES, name)) {
      throw this.fault(`has an array of the type ${excerpt(type)}`, 'Save it as float or double.');
    }
    const [size, read] = TYPES[name];
    if (!(Number.isInteger(count) && count >= 0)) throw this.fault('has an array without a length');
    if (this.at + count * (this.isBinary ? size : 1) > this.bytes.length)
      throw this.fault('is cut short');
    const values = new Float64Array(count);
    for (let i = 0; i < count; i++) {
      values[i] = this.isBinary ? read(this.bytes, this.at + i * size) : this.decimal();
    }
    if (this.isBinary) this.at += count * size;
    return values;
  }

  private decimal(): number {
    const { bytes } = this;
    while (bytes[this.at] <= SPACE) this.at++;
    const start = this.at;
    while (bytes[this.at] > SPACE) this.at++;
    const word = bytes.toString('utf8', start, this.at);
    const value = /^-?nan$/i.test(word) ? NaN : parseDecimal(word);
    if (value !== undefined) return value;
    if (word === '') throw this.fault('is cut short');
    throw this.fault(
      `has ${excerpt(word)} where a number should be, in line ${lineAt(bytes, start)}`,
      'Write numbers as in -1.5e-3, with spaces between them.',
    );
  }
}
