import { NagumoError, rounded, type Recording } from '@nagumo/core';
import { refuseOtherFormats, startsWith } from '../inputs/loader.js';
import { asBuffer } from '../text-file.js';
import { readArrayChannel } from './array.js';
import type { Channel } from './channel.js';
import type { OpenFile } from './file-pieces.js';
import { readTableChannel } from './table.js';
import { timingOf } from './time-stamps.js';
import { readWavChannel } from './wav.js';

export interface RecordingRequest {
  /** A heading, or the number of a column or channel, from 1. By default, the first signal. */
  readonly column?: string | number;
  /** Samples per unit of time, for a file that does not tell. One that does must agree. */
  readonly rate?: number;
  /** Multiplies the samples. */
  readonly scale?: number;
}

export interface RecordingFile extends Recording {
  /** The signal's heading. */
  readonly name?: string;
  /** As the file gives it. Times are not converted. */
  readonly timeUnit?: string;
  readonly warnings: readonly string[];
}

type Sampling = Omit<RecordingFile, 'samples' | 'name'>;

const SECONDS_IN = new Map(Object.entries({ ns: 1e-9, us: 1e-6, µs: 1e-6, μs: 1e-6, ms: 1e-3 }));
const OTHER_SOUND_FORMATS = ['fLaC', 'OggS', 'ID3\x03', 'ID3\x04', 'RIFX', 'RF64'];

function channelOf(file: OpenFile, column: RecordingRequest['column']): Channel {
  const start = file.bytesAt(0, 16);
  if (startsWith(start, 'RIFF')) return readWavChannel(file, column);
  if (startsWith(start, '\x93NUMPY')) return readArrayChannel(file, column);
  if (/\.wav$/i.test(file.path) || OTHER_SOUND_FORMATS.some((mark) => startsWith(start, mark))) {
    const remedy = 'Export it as PCM or floating-point WAV.';
    throw new NagumoError('input', `${file.path} does not begin as a WAV file does.`, { remedy });
  }
  refuseOtherFormats(file.path, start);
  return readTableChannel(file, column);
}

/** Empty cells after the last sample belong to longer columns. Any other is a gap. */
function withoutGaps(path: string, channel: Channel): Channel {
  let length = channel.samples.length;
  while (length > 0 && Number.isNaN(channel.samples[length - 1])) length--;
  const [samples, stamps] = [
    channel.samples.subarray(0, length),
    channel.stamps?.subarray(0, length),
  ];
  if (length < 3) {
    throw new NagumoError('input', `${path} is too short a record: it has ${length} samples.`);
  }
  for (let i = 0; i < length; i++) {
    if (Number.isFinite(samples[i]) && (!stamps || Number.isFinite(stamps[i]))) continue;
    const missing = Number.isFinite(samples[i]) ? 'time' : 'sample';
    const reason = `${path} has a gap at ${channel.placeOf(i)}: the ${missing} is missing.`;
    throw new NagumoError('input', reason, { remedy: 'Save an unbroken stretch of it.' });
  }
  return { ...channel, samples, stamps };
}

function samplingOf(path: string, channel: Channel, given: number | undefined): Sampling {
  const { stamps, stampsAre, timeUnit } = channel;
  const timing = stamps && timingOf(path, stamps, (index) => channel.placeOf(index));
  const [start, warnings] = [stamps?.[0] ?? 0, timing?.warnings ?? []];
  const mayCountRows = stampsAre === 'unnamed' && timing?.interval === 1 && given !== undefined;
  const isTimed = timing && stampsAre !== 'row numbers' && !mayCountRows;
  const own = isTimed ? rounded(1 / timing.interval, 13) : channel.rate;
  if (own === undefined) {
    if (given !== undefined) return { rate: given, warnings };
    const remedy = 'Give the samples per unit of time with --rate.';
    throw new NagumoError('input', `${path} has no time column.`, { remedy });
  }
  const rate = given ?? own;
  const agrees = (other: number): boolean => Math.abs(other / rate - 1) < 1e-3;
  if (agrees(own)) return { rate, start, timeUnit, warnings };
  const seconds = SECONDS_IN.get(timeUnit ?? '') ?? NaN;
  if (agrees(own / seconds)) return { rate, start: start * seconds, timeUnit: 's', warnings };
  const reason = `${path} has ${rounded(own, 6)} samples per unit of time, not ${rate}.`;
  throw new NagumoError('input', reason, { remedy: 'Leave out --rate.' });
}

export function recordingIn(file: OpenFile, request: RecordingRequest): RecordingFile {
  const { path } = file;
  const { column, rate, scale = 1 } = request;
  if (rate !== undefined && !(rate > 0 && Number.isFinite(rate))) {
    throw new NagumoError('input', `The sampling rate must be positive, not ${rate}.`);
  }
  if (scale === 0 || !Number.isFinite(scale)) {
    throw new NagumoError('input', `The samples cannot be scaled by ${scale}.`);
  }
  const channel = withoutGaps(path, channelOf(file, column));
  const sampling = samplingOf(path, channel, rate);
  const { samples, name } = channel;
  for (let i = 0; i < samples.length; i++) samples[i] *= scale;
  return { ...sampling, samples, name, warnings: [...channel.warnings, ...sampling.warnings] };
}

/** As `readRecording`, from a file's contents. Its name is for messages. */
export function decodeRecording(
  name: string,
  contents: Uint8Array,
  request: RecordingRequest = {},
): RecordingFile {
  const bytes = asBuffer(contents);
  const bytesAt = (position: number, length: number): Buffer =>
    bytes.subarray(position, position + length);
  return recordingIn({ path: name, size: bytes.length, bytesAt }, request);
}
