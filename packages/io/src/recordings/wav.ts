// RIFF WAVE with whole or floating-point samples, also in the extensible form.
import { NagumoError } from '@nagumo/core';
import { chooseColumns, type Channel } from './channel.js';
import { PIECE_BYTES, type OpenFile } from './file-pieces.js';
import { checkLength } from './limits.js';

const PCM = 1;
const IEEE_FLOAT = 3;
const EXTENSIBLE = 0xfffe;

type Decode = (bytes: Buffer, offset: number) => number;

interface Format {
  readonly channels: number;
  readonly rate: number;
  readonly frameBytes: number;
  readonly decode: Decode;
}

interface Chunk {
  readonly start: number;
  readonly length: number;
}

function damaged(path: string, fault: string): NagumoError {
  const remedy = 'Export it again.';
  return new NagumoError('input', `${path} is a damaged WAV file: ${fault}.`, { remedy });
}

/** Full scale is 1 at every depth. Samples of one byte are unsigned. */
function decoderFor(tag: number, size: number): Decode | undefined {
  if (tag === IEEE_FLOAT && size === 4) return (bytes, offset) => bytes.readFloatLE(offset);
  if (tag === IEEE_FLOAT && size === 8) return (bytes, offset) => bytes.readDoubleLE(offset);
  if (tag !== PCM || size > 4) return undefined;
  if (size === 1) return (bytes, offset) => (bytes[offset] - 128) / 128;
  const fullScale = 2 ** (8 * size - 1);
  return (bytes, offset) => bytes.readIntLE(offset, size) / fullScale;
}

function findChunk(file: OpenFile, name: string): Chunk {
  for (let position = 12; position + 8 <= file.size;) {
    const header = file.bytesAt(position, 8);
    const [id, length] = [header.toString('latin1', 0, 4), header.readUInt32LE(4)];
    if (id === name) return { start: position + 8, length };
    if (!/^[ -~]{4}$/.test(id)) break;
    // Chunks are padded to an even length.
    position += 8 + length + (length % 2);
  }
  throw damaged(file.path, `it has no "${name.trim()}" chunk`);
}

function formatOf(file: OpenFile): Format {
  const { start, length } = findChunk(file, 'fmt ');
  const bytes = file.bytesAt(start, Math.min(length, 40));
  if (bytes.length < 16) throw damaged(file.path, 'its format is cut short');
  const isExtensible = bytes.readUInt16LE(0) === EXTENSIBLE && bytes.length >= 26;
  const tag = bytes.readUInt16LE(isExtensible ? 24 : 0);
  const channels = bytes.readUInt16LE(2);
  const rate = bytes.readUInt32LE(4);
  const frameBytes = bytes.readUInt16LE(12);
  const size = frameBytes / channels;
  if (!(rate > 0 && size >= 1 && Number.isInteger(size))) {
    throw damaged(file.path, 'its format makes no sense');
  }
  const decode = decoderFor(tag, size);
  if (decode) return { channels, rate, frameBytes, decode };
  const reason = `${file.path} is compressed, or in a rare format (number ${tag}).`;
  throw new NagumoError('input', reason, { remedy: 'Export it as PCM or floating-point WAV.' });
}

export function readWavChannel(file: OpenFile, wanted: string | number | undefined): Channel {
  const { channels, rate, frameBytes, decode } = formatOf(file);
  const columns = Array.from({ length: channels }, () => ({ headings: [], values: [0] }));
  const choice = chooseColumns(file.path, columns, wanted, false);
  const warnings = [...choice.warnings];

  const data = findChunk(file, 'data');
  const available = file.size - data.start;
  // A recorder that streams, or that was stopped short, leaves the length open.
  const isOpen = data.length === 0 || data.length >= 0x7fff0000;
  if (!isOpen && data.length > available) {
    warnings.push(`${file.path} is cut short: it has ${available} of its ${data.length} bytes.`);
  }
  const length = isOpen ? available : Math.min(data.length, available);
  const count = Math.floor(length / frameBytes);
  checkLength(file.path, count, 'samples');
  const samples = new Float64Array(count);
  const offset = (choice.signal * frameBytes) / channels;
  const framesInPiece = Math.floor(PIECE_BYTES / frameBytes);
  for (let first = 0; first < samples.length; first += framesInPiece) {
    const frames = Math.min(framesInPiece, samples.length - first);
    const bytes = file.bytesAt(data.start + first * frameBytes, frames * frameBytes);
    for (let i = 0; i < frames; i++) samples[first + i] = decode(bytes, i * frameBytes + offset);
  }
  return { samples, rate, timeUnit: 's', placeOf: (index) => `sample ${index + 1}`, warnings };
}
