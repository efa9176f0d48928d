// The files that the manual supposes its reader to have.
import { encodeNpy } from '@nagumo/io';
import { simulateOscillator } from '@nagumo/sysid';
import { PNG } from 'pngjs';

function table(headings: string, length: number, rowAt: (i: number) => number[]) {
  return [headings, ...Array.from({ length }, (_, i) => rowAt(i).join(','))].join('\n');
}

/** One channel of 32-bit floats. */
function wav(samples: ArrayLike<number>, rate: number) {
  const data = Buffer.from(Float32Array.from(samples).buffer);
  const head = Buffer.alloc(44);
  head.write('RIFF    WAVEfmt ');
  head.write('data', 36);
  const longs = { 4: 36 + data.length, 16: 16, 24: rate, 28: 4 * rate, 40: data.length };
  const shorts = { 20: 3, 22: 1, 32: 4, 34: 32 };
  for (const [at, value] of Object.entries(longs)) head.writeUInt32LE(value, Number(at));
  for (const [at, value] of Object.entries(shorts)) head.writeUInt16LE(value, Number(at));
  return Buffer.concat([head, data]);
}

function recordings() {
  const truth = { frequency: 1, growth: 0.1, saturation: -0.1, noise: 0.1 };
  const { samples, rate } = simulateOscillator({ ...truth, rate: 8, duration: 4000 });
  const audioRate = 2000 * rate;
  const sound = wav(
    samples.map((x) => x / 5),
    audioRate,
  );
  return {
    'record.csv': table('t,x', samples.length, (i) => [i / rate, samples[i]]),
    'rig.csv': table('t,p1,p2', samples.length, (i) => [i / audioRate, -samples[i], samples[i]]),
    'whistle.wav': sound,
    'rig.wav': sound,
  };
}

/** An Ornstein-Uhlenbeck path about 2, kicked by Park and Miller's generator. */
function bead() {
  let [x, random] = [2, 1];
  return table('t,x', 20_000, (i) => {
    random = (48271 * random) % 2147483647;
    x += -0.02 * (x - 2) + 0.1 * (random / 2147483647 - 0.5);
    return [i / 1000, x];
  });
}

function fields() {
  const [width, height] = [30, 20];
  const bump = Float64Array.from({ length: width * height }, (_, i) =>
    Math.exp(-(((i % width) - 15) ** 2 + (Math.floor(i / width) - 10) ** 2) / 40),
  );
  const picture = new PNG({ width, height });
  bump.forEach((value, i) => picture.data.set([255 * value, 255 * value, 255 * value, 255], 4 * i));
  return {
    'tissue.png': PNG.sync.write(picture),
    'source.npy': encodeNpy([width, height], bump),
    'u0.npy': encodeNpy([width, height], bump),
    'inflow.csv': table('y,rate', height, (j) => [2 * j + 1, j / height]),
  };
}

export const readerFiles = () => ({
  ...recordings(),
  ...fields(),
  'bead.csv': bead(),
  'cell.swc': '1 1 0 0 0 10 -1\n2 3 100 0 0 1 1\n3 3 200 50 0 0.6 2\n4 3 200 -50 0 0.6 2\n',
  'mine.yaml':
    'parameters: { k: 1 }\nequations: { u: -k*u }\ninitial: { u: 1 }\ntime: { end: 1 }\n',
});
