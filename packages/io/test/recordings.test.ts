import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { readRecording } from '@nagumo/io';
import { describe, expect, test } from 'vitest';
import { scratch } from './scratch';

const signal = (length) =>
  Array.from({ length }, (_, i) => Number((0.9 * Math.sin(0.37 * i + 1)).toFixed(5)));
const SAMPLES = signal(1200);
const RATE = 50;

function read(content, request = {}, name = 'recording.csv') {
  const path = join(scratch(), name);
  writeFileSync(path, content);
  return readRecording(path, request);
}

/** A line for each sample, from its time, value and index. */
const rows = (line, samples = SAMPLES, rate = RATE) =>
  samples.map((x, i) => `${line(i / rate, x, i)}\n`).join('');
const plain = rows((t, x) => `${t},${x}`);
const commas = (text) => text.replaceAll('.', ',');
const without = (text, index, count = 1) => text.split('\n').toSpliced(index, count).join('\n');
const utf16 = (text) => Buffer.from(text, 'utf16le');

function expectClean({ samples, rate }) {
  expect([...samples]).toEqual(SAMPLES);
  expect(rate).toBeCloseTo(RATE, 8);
}

describe('a table', () => {
  test.each([
    ['no headings', plain],
    ['headings', `t,x\n${plain}`],
    ['titles, settings and units', `Rig 4; run 2\nRate,50\n7,3\n\nTime,Pressure\ns,kPa\n${plain}`],
    ['comments', `# rig 4\n# t x\n${rows((t, x) => `  ${t}   ${x}`)}# end\n`],
    ['semicolons and decimal commas', commas(`Zeit;p\n${rows((t, x) => `${t};${x}`)}`)],
    ['tabs and decimal commas', commas(rows((t, x) => `${t}\t${x}`))],
    ['quotes', `"t","x"\n${rows((t, x) => commas(`"${t}","${x}"`))}`],
    ['a byte-order mark and Windows line ends', `\ufefft,x\n${plain}`.replaceAll('\n', '\r\n')],
    ['UTF-16', utf16(`\ufefft,x\n${plain}`)],
    ['big-endian UTF-16', utf16(`\ufefft,x\n${plain}`).swap16()],
    ['Windows-1252', Buffer.from(`t (s),p (\xb5Pa)\n${plain}`, 'latin1')],
    ['row numbers', `,time,x\n${rows((t, x, i) => `${i},${t},${x}`)}`],
    ['the time last', `x,t\n${rows((t, x) => `${x},${t}`)}`],
    ['a column of text', `t,state,x\n${rows((t, x) => `${t},ok,${x}`)}`],
    ['exponents', rows((t, x) => `${t.toExponential(18)},${x.toExponential(18)}`)],
    ['seconds since 1970', rows((t, x) => `${(1.7e9 + t).toFixed(3)},${x}`)],
    ['dates', rows((_, x, i) => `${new Date(1.7e12 + 20 * i).toISOString()},${x}`)],
  ])('with %s gives the clean result', (_, content) => expectClean(read(content)));

  test.each([
    ['31/12/2023', '01/01/2024'],
    ['01/02/2024', '02/02/2024'],
    ['02/01/2024', '02/02/2024'],
    ['28.02.2023', '01.03.2023'],
    ['2024/02/29', '2024/03/01'],
    ['30 Apr 2024', '1 May 2024'],
  ])('runs through the midnight between %s and %s, up to a total', (eve, day) => {
    const stamps = [`${eve} 23:59:56`, `${eve} 23:59:58`, `${day} 0:00:00`, `${day} 0:00:02`];
    const lines = stamps.map((stamp, i) => `${stamp},${(-1) ** i}\n`);
    const { rate, samples, warnings } = read(`time,p\n${lines.join('')}Total,0\n`);
    expect([rate, ...samples]).toEqual([0.5, 1, -1, 1, -1]);
    expect(warnings).toEqual([expect.stringMatching(/end before line 6/)]);
  });

  test.each([
    ['alone', rows((_, x) => x)],
    ['under a title', `Microphone 2\nmV\n${rows((_, x) => x)}\n\n`],
    ['with decimal commas', commas(rows((_, x) => x))],
    ['beside row numbers', `sample,x\n${rows((_, x, i) => `${i},${x}`)}`],
  ])('of one signal %s needs the rate', (_, content) => {
    expectClean(read(content, { rate: RATE }));
    expect(() => read(content)).toThrow(/no time column.*--rate/);
  });

  test('is read whole across the pieces of a large file', () => {
    const samples = signal(70_000);
    const text = rows((t, x) => `${t},${x}`, samples).replaceAll('\n', '\r\n');
    for (const content of [text, utf16(text)]) {
      expect(read(content).samples).toEqual(Float64Array.from(samples));
    }
  });

  test('gives the column asked for, and otherwise the first signal with a warning', () => {
    const content = `Time (ms),p1 (mV),p2 (mV)\n${rows((t, x) => `${t},${-x},${x}`)}`;
    for (const column of ['p2 (mV)', 'P2', 3, '3']) expectClean(read(content, { column }));
    expect(read(content)).toMatchObject({ name: 'p1 (mV)', timeUnit: 'ms' });
    expect(read(content).warnings).toEqual([expect.stringMatching(/3 \("p2 \(mV\)"\).*--column/)]);
    expect(() => read(content, { column: 'q' })).toThrow(/no column "q"/);
    expect(() => read(content, { column: 1 })).toThrow(/holds the time/);
  });

  test('must agree with a given rate, which may be per second', () => {
    const content = `t [ms],x\n${rows((_, x, i) => `${20 * i},${x}`)}`;
    expect(read(content)).toMatchObject({ rate: 0.05, timeUnit: 'ms' });
    expect(read(content, { rate: 50 })).toMatchObject({ rate: 50, timeUnit: 's' });
    expect(() => read(content, { rate: 60 })).toThrow(/0\.05 samples per unit of time, not 60/);
  });

  test('says so if numbers above a heading are left out', () => {
    expect(read(`7,3\nt,x\n${plain}`).warnings).toEqual([expect.stringMatching(/start in line 3/)]);
  });

  test('may end in a footer, which is named', () => {
    const recording = read(`${plain}End,of data\n`);
    expectClean(recording);
    expect(recording.warnings).toEqual([expect.stringMatching(/end before line 1201/)]);
  });
});

describe('time stamps', () => {
  const long = signal(20_000);
  test.each([
    ['6 decimals', 44_100, (t) => t.toFixed(6)],
    ['4 decimals', 7_000, (t) => t.toFixed(4)],
    ['less than a step', 12_000, (t) => t.toFixed(3)],
    ['about a step', 1024, (t) => t.toFixed(3)],
    ['5 digits', 300, (t) => (t + 50).toPrecision(5)],
    ['single precision', 3000, (t) => Math.fround(t + 1000)],
  ])('rounded to %s give the rate', (_, rate, stamp) => {
    const recording = read(rows((t, x) => `${stamp(t)},${x}`, long, rate));
    expect(Math.abs(recording.rate / rate - 1)).toBeLessThan(2e-5);
    expect(recording.warnings).toEqual([]);
  });

  const stamped = (stamp) => rows((t, x, i) => `${stamp(t, i)},${x}`);
  test.each([
    ['one lost row', without(plain, 600), /gap at line 601: the time jumps from 11.98 to 12.02/],
    ['lost rows', without(`t,x\n${plain}`, 100, 300), /gap at line 101/],
    [
      'a row lost among whole numbers',
      without(
        stamped((_, i) => i),
        600,
      ),
      /gap at line 601/,
    ],
    [
      'rows lost among coarse stamps',
      without(
        stamped((t) => t.toFixed(1)),
        600,
        40,
      ),
      /gap at line 601/,
    ],
    ['a repeated time', stamped((t, i) => (i === 9 ? 0.16 : t)), /unevenly sampled at line 10/],
    ['a clock set back', stamped((t) => t % 20), /line 1001: the time goes back/],
    ['jitter', stamped((t, i) => t + 0.006 * Math.sin(i * i)), /unevenly sampled/],
    ['a change of rate', stamped((t) => Math.max(t, 1.2 * t - 2)), /unevenly sampled/],
    ['an empty cell', rows((t, x, i) => `${t},${i === 7 ? '' : x}`), /gap at line 8/],
    ['NaN after a comment', `${plain}# pause\n24,NaN\n24.02,1\n`, /gap at line 1202/],
    ['text', rows((t, x, i) => `${t},${i === 70 ? 'over' : x}`), /line 71, column 2: "over"/],
    ['text in the first row', `t,x\nca. ${plain}`, /line 2, column 1: "ca. 0"/],
    ['two rows', '0,1\n1,0\n', /too short/],
    ['no rows', 't,x\n', /no columns of numbers/],
  ])('with %s are refused', (_, content, reason) => expect(() => read(content)).toThrow(reason));

  test('with a little jitter are taken as even, with a warning', () => {
    const { warnings } = read(stamped((t, i) => t + 0.001 * Math.sin(i * i)));
    expect(warnings).toEqual([expect.stringMatching(/a little unevenly/)]);
  });
});

describe('a WAV file', () => {
  function chunk(name, body) {
    const header = Buffer.from(`${name}....`);
    header.writeUInt32LE(body.length, 4);
    return Buffer.concat([header, body, Buffer.alloc(body.length % 2)]);
  }

  /** Two channels, of which the first is silent. */
  function wav(tag, size, isExtensible = false) {
    const format = Buffer.alloc(isExtensible ? 40 : 16);
    format.writeUInt16LE(isExtensible ? 0xfffe : tag, 0);
    format.writeUInt16LE(2, 2);
    format.writeUInt32LE(8000, 4);
    format.writeUInt16LE(2 * size, 12);
    format.writeUInt16LE(8 * size, 14);
    if (isExtensible) format.writeUInt16LE(tag, 24);
    const data = Buffer.alloc(2 * size * SAMPLES.length);
    SAMPLES.forEach((x, i) => {
      const [at, count] = [(2 * i + 1) * size, Math.round(x * 2 ** (8 * size - 1))];
      if (tag === 3) data[size === 4 ? 'writeFloatLE' : 'writeDoubleLE'](x, at);
      else if (size === 1) data[at] = count + 128;
      else data.writeIntLE(count, at, size);
    });
    const chunks = [chunk('fmt ', format), chunk('LIST', Buffer.from('odd')), chunk('data', data)];
    return chunk('RIFF', Buffer.concat([Buffer.from('WAVE'), ...chunks]));
  }

  test.each([
    ['8 bits', wav(1, 1), 2 ** -8],
    ['16 bits', wav(1, 2), 2 ** -16],
    ['24 bits', wav(1, 3), 2 ** -24],
    ['24 bits, extensible', wav(1, 3, true), 2 ** -24],
    ['32 bits', wav(1, 4), 2 ** -32],
    ['floats', wav(3, 4), 2 ** -24],
    ['doubles', wav(3, 8, true), 0],
  ])('of %s gives the signal, with full scale at 1', (_, bytes, precision) => {
    const { samples, rate } = read(bytes, { column: 2, scale: 4 }, 'sound.wav');
    expect([rate, samples.length]).toEqual([8000, SAMPLES.length]);
    const errors = SAMPLES.map((x, i) => Math.abs(samples[i] / 4 - x));
    expect(Math.max(...errors)).toBeLessThanOrEqual(precision);
  });

  test('that is cut short, compressed or damaged is named so', () => {
    const cut = read(wav(1, 2).subarray(0, -401), { column: 2 });
    expect(cut.samples).toHaveLength(1099);
    expect(cut.warnings).toEqual([expect.stringMatching(/cut short/)]);
    expect(() => read(wav(7, 1))).toThrow(/compressed/);
    expect(() => read(wav(1, 2).subarray(0, 30))).toThrow(/damaged/);
    expect(() => read(plain, {}, 'sound.wav')).toThrow(/does not begin as a WAV/);
  });
});

test('a .npy array holds one signal, or time and signals in rows or in columns', () => {
  function npy(shape, values) {
    const header = `{'descr': '<f8', 'fortran_order': False, 'shape': (${shape}), }\n`;
    const start = Buffer.from(
      `\x93NUMPY\x01\0${String.fromCharCode(header.length)}\0${header}`,
      'latin1',
    );
    return Buffer.concat([start, Buffer.from(Float64Array.from(values).buffer)]);
  }
  const times = SAMPLES.map((_, i) => i / RATE);
  expectClean(read(npy('1200,', SAMPLES), { rate: RATE }));
  expectClean(read(npy('2, 1200', [...times, ...SAMPLES])));
  const interleaved = times.flatMap((t, i) => [t, -SAMPLES[i], SAMPLES[i]]);
  expectClean(read(npy('1200, 3', interleaved), { column: 3 }));
  expect(() => read(npy('1200,', SAMPLES.with(5, NaN)), { rate: 1 })).toThrow(/gap at index 5/);
});
