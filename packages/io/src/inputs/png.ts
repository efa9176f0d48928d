import { Buffer } from 'buffer';
import { NagumoError, suggestName, type DataArray } from '@nagumo/core';
import { PNG, type PNGWithMetadata } from 'pngjs';
import { checkShape } from './limits.js';
import { checkPixels } from './png-size.js';

type Channel = (red: number, green: number, blue: number, alpha: number) => number;

/** Luma with the weights of ITU-R BT.601, as the picture looks on a black ground. */
const grey: Channel = (red, green, blue, alpha) =>
  alpha * (green + 0.299 * (red - green) + 0.114 * (blue - green));

const CHANNELS = new Map<string, Channel>([
  ['grey', grey],
  ['gray', grey],
  ['red', (red) => red],
  ['green', (_red, green) => green],
  ['blue', (_red, _green, blue) => blue],
  ['alpha', (_red, _green, _blue, alpha) => alpha],
]);

/** The colour type whose pixels point into a palette of 8-bit colours. */
const INDEXED = 3;
const WIDTH_OFFSET = 16;
/** The type and the checksum of the last chunk. */
const END = Buffer.from('49454e44ae426082', 'hex');

/** Refuses a picture that is too large by its header alone. */
export function screenPng(path: string, start: Buffer): void {
  if (start.length < WIDTH_OFFSET + 8) return;
  checkShape(path, [start.readUInt32BE(WIDTH_OFFSET), start.readUInt32BE(WIDTH_OFFSET + 4)]);
}

function decode(path: string, bytes: Buffer): PNGWithMetadata {
  const damaged = (fault: string): NagumoError =>
    new NagumoError('input', `${path} is a damaged PNG file: ${fault}.`, {
      remedy: 'Save or copy it again.',
    });
  const end = bytes.lastIndexOf(END);
  if (end < WIDTH_OFFSET + 8) throw damaged('its end is missing');
  screenPng(path, bytes);
  try {
    // Some programs append data of their own, which the decoder would reject.
    const picture = bytes.subarray(0, end + END.length);
    checkPixels(picture);
    return PNG.sync.read(picture, { skipRescale: true });
  } catch {
    throw damaged('its contents do not match their checksums or sizes');
  }
}

/** One channel from 0 to 1, as stored: gamma and colour profiles are not applied. */
export function readPng(path: string, bytes: Buffer, channelName = 'grey'): DataArray {
  const channel = CHANNELS.get(channelName);
  if (!channel) {
    const remedy = suggestName(channelName, [...CHANNELS.keys()]);
    throw new NagumoError('input', `A picture has no channel "${channelName}".`, { remedy });
  }
  const { width, height, depth, colorType, data } = decode(path, bytes);
  const full = Number(colorType) === INDEXED ? 255 : 2 ** depth - 1;
  const values = new Float64Array(width * height);
  for (let pixel = 0; pixel < values.length; pixel++) {
    const at = 4 * pixel;
    values[pixel] = channel(
      data[at] / full,
      data[at + 1] / full,
      data[at + 2] / full,
      data[at + 3] / full,
    );
  }
  return { shape: [width, height], values, isPicture: true };
}
