import { Buffer } from 'buffer';
import { NagumoError } from '@nagumo/core';

export interface TextFile {
  /** Without a byte-order mark, and with every line ending in "\n". */
  readonly text: string;
  /** Says so if the encoding had to be guessed. */
  readonly warnings: readonly string[];
}

const [LINE_FEED, RETURN] = [10, 13];

/** Bytes 0x80 to 0x9f; the others are as in Latin-1. Node 20's TextDecoder gets these wrong. */
const WINDOWS_1252 = '€\u0081‚ƒ„…†‡ˆ‰Š‹Œ\u008dŽ\u008f\u0090‘’“”•–—˜™š›œ\u009džŸ';

/** The line, from 1, in which a position lies. It stops counting after `most`. */
export function lineAt(text: string | Buffer, position: number, most = Infinity): number {
  let line = 1;
  let end = text.indexOf('\n');
  for (; end >= 0 && end < position && line <= most; line++) end = text.indexOf('\n', end + 1);
  return line;
}

/** By the byte-order mark, or by the zero byte beside each ASCII character. */
export function utf16Order(bytes: Buffer): 'utf-16le' | 'utf-16be' | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf-16le';
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'utf-16be';
  const start = bytes.subarray(0, 1024);
  const zeros = [0, 0];
  start.forEach((byte, index) => (zeros[index % 2] += byte === 0 ? 1 : 0));
  if (Math.max(...zeros) <= start.length / 4) return undefined;
  return zeros[1] > zeros[0] ? 'utf-16le' : 'utf-16be';
}

function decodeStrictly(bytes: Buffer, encoding: string): string | undefined {
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    return undefined;
  }
}

function decodeWindows1252(bytes: Buffer): string {
  return bytes
    .toString('latin1')
    .replace(/[\x80-\x9f]/g, (character) => WINDOWS_1252[character.charCodeAt(0) - 0x80]);
}

/** On the bytes, as a regular expression takes seconds for millions of lines. */
function withPlainLineEnds(text: string): string {
  if (!text.includes('\r')) return text;
  const bytes = Buffer.from(text);
  let length = 0;
  let returns = 0;
  for (let at = 0; at < bytes.length; at++) {
    const byte = bytes[at];
    // Returns that a line feed follows belong to it.
    if (byte === LINE_FEED) length -= returns;
    returns = byte === RETURN ? returns + 1 : 0;
    bytes[length++] = byte === RETURN ? LINE_FEED : byte;
  }
  return bytes.toString('utf8', 0, length);
}

/** The same memory, with the methods that the readers use. */
export const asBuffer = (bytes: Uint8Array): Buffer =>
  Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength);

/** Reads UTF-8 and UTF-16, with or without a byte-order mark, and failing those Windows-1252. */
export function decodeText(path: string, contents: Uint8Array): TextFile {
  const bytes = asBuffer(contents);
  const hasUtf8Mark = bytes.subarray(0, 3).toString() === '\ufeff';
  const known = hasUtf8Mark ? 'utf-8' : utf16Order(bytes);
  const unicode = decodeStrictly(bytes, known ?? 'utf-8');
  const decoded = unicode ?? (known ? undefined : decodeWindows1252(bytes));
  if (decoded === undefined || decoded.includes('\0')) {
    const remedy = 'Save it as plain text, in UTF-8.';
    throw new NagumoError('input', `${path} is not a text file, or is damaged.`, { remedy });
  }

  const text = withPlainLineEnds(decoded.replace(/^\ufeff+/, ''));
  if (unicode !== undefined) return { text, warnings: [] };
  const first = text.search(/[^\0-\x7f]/);
  const line = lineAt(text, first);
  const warning =
    `${path} is not UTF-8, so it was read as Windows-1252, which puts "${text[first]}" in ` +
    `line ${line}. If that is wrong, save the file as UTF-8.`;
  return { text, warnings: [warning] };
}
