import { truncateSync, writeFileSync } from 'node:fs';
import { readTextFile } from '@nagumo/io';
import { expect, test } from 'vitest';
import { npyHeader, png, readerOf, stlHeader, WAV } from './samples';

const lines = (count, write) => Array.from({ length: count }, (_, i) => `${write(i)}\n`).join('');

test.each([
  ['npy', npyHeader('9,'), 300e6, 'limit of 256 MiB'],
  ['npy', npyHeader('40000000,'), 200e6, 'the limit is 33554432'],
  ['png', png(9999, 9999, Buffer.alloc(9)), 200e6, 'the limit is 33554432'],
  ['vtk', '# vtk DataFile\nDIMENSIONS 400 400 400\n', 200e6, 'the limit is 33554432'],
  ['csv', '1,2\n', 200e6, '32 MiB for text'],
  ['recording', '1,2\n', 1.1e9, '1 GiB for a table'],
  ['wav', Buffer.concat([WAV.subarray(0, 40), Buffer.alloc(4)]), 70e6, '33554432 samples'],
  ['stl', stlHeader(4e6), 84 + 200e6, 'the limit is 1000000'],
])('a large %s file (%#) is refused by its start and size', (kind, start, size, message) => {
  const { path, readPath } = readerOf(kind);
  writeFileSync(path, start);
  truncateSync(path, size);
  expect(readPath).toThrow(message);
});

test.each([
  ['png', () => png(99999, 99999, Buffer.alloc(9)), 'the limit is'],
  ['png', () => png(5000, 5000, Buffer.alloc(9)), 'damaged'],
  ['png', () => png(4, 4, Buffer.alloc(1e6), { interlace: 1 }), 'damaged'],
  ['csv', () => '1\r\n'.repeat(1e6 + 1), '1000000 lines'],
  ['csv', () => '1,'.repeat(9e6), '8388608 cells'],
  ['points', () => '1 2 3\n'.repeat(1e6 + 1), '1000000 lines'],
  ['swc', () => '1\t'.repeat(6000), 'row is longer'],
  ['recording', () => '1\n'.repeat(35e6), '33554432 lines'],
  ['recording', () => '1,'.repeat(5000), '4096 columns'],
  ['ode', () => '#\n'.repeat(3e5), 'text is longer'],
  ['ode', () => `x'=${'x+'.repeat(2e4)}x`, 'line is longer'],
  ['ode', () => `x'=${'x+'.repeat(2000)}x`, 'operations deep'],
  ['ode', () => `x'=${'('.repeat(300)}`, 'Brackets nest'],
  ['ode', () => lines(500, (i) => `a${i}_[0..9999]'=1`), 'too large'],
  ['ode', () => `%[0..9999]\n${'b 1\n'.repeat(9)}%`, 'too large'],
  ['ode', () => "x'=sum(1e17,2e17)of(x)", 'too large'],
  ['ode', () => "!a=b\n!b=a\nx'=sum(0,a)of(x)", 'nothing use itself'],
  ['ode', () => `${lines(3000, (i) => `f${i}(x)=f${i + 1}(x)`)}f3000(x)=x`, 'chain'],
  ['ode', () => `a0=1\n${lines(3000, (i) => `a${i + 1}=a${i}`)}`, 'chain'],
  [
    'ode',
    () => `wiener w\nf0(x)=x\n${lines(60, (i) => `f${i + 1}(x)=f${i}(x)+f${i}(2*x)`)}x'=f60(w)`,
    'too large',
  ],
])('a %s file past a limit (%#) is refused', (kind, content, message) => {
  expect(() => readerOf(kind)(content())).toThrow(message);
});

test.runIf(process.platform !== 'win32')(
  'an endless device is refused at a lower limit than a file',
  () => {
    expect(() => readTextFile('/dev/zero', { byteLimit: 2 ** 28 })).toThrow('limit of 64 MiB');
  },
);

test('the limits leave room for a large .ode file', () => {
  const text = "par k=1\nc0=0\nc[1..400]=c[j-1]+x[j]\nx[1..2000]'=k*(c9-x[j])";
  expect(readerOf('ode')(text).fields).toHaveLength(2000);
});
