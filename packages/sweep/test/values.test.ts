import { NagumoError } from '@nagumo/core';
import { casesOf, parseAxis, parseShard } from '@nagumo/sweep';
import { checkAxes, sbatchArguments } from '@nagumo/sweep/internal';
import { tryCases } from '@nagumo/sweep';
import { settingsOf } from '@nagumo/sweep/internal';
import { describe, expect, test } from 'vitest';

describe('the values of an axis', () => {
  test.each([
    ['0.01..0.06:6', [0.01, 0.02, 0.03, 0.04, 0.05, 0.06]],
    ['-0.3..0.1:5', [-0.3, -0.2, -0.1, 0, 0.1]],
    ['1..0:3', [1, 0.5, 0]],
    ['0..2*pi:2', [0, 2 * Math.PI]],
    ['1e-9..1e-6:4:log', [1e-9, 1e-8, 1e-7, 1e-6]],
    ['-1..-16:5:log', [-1, -2, -4, -8, -16]],
    ['16..256:5:log', [16, 32, 64, 128, 256]],
    ['3..-1', [3, 2, 1, 0, -1]],
    [' 0, 1 .. 100 : 3 : log ,+.5', [0, 1, 10, 100, 0.5]],
    [
      'rk4,if(x < 1, 2, 3),[0, 1],{ a: 1, b: 2 }',
      ['rk4', 'if(x < 1, 2, 3)', '[0, 1]', '{ a: 1, b: 2 }'],
    ],
    ['../a.csv,b/../c.csv,C:\\d.csv', ['../a.csv', 'b/../c.csv', 'C:\\d.csv']],
  ])('are read from %s', (text, values) => {
    expect(parseAxis(`a.b=${text}`)).toEqual({ name: 'a.b', values });
  });

  test.each([
    ['k', 'name=values'],
    ['k=1,,2', 'empty place'],
    ['k=0:0.5:10', 'is not a range'],
    ['k=0..0.5', 'how many values'],
    ['k=0..1:0.1', 'whole number from 2'],
    ['k=0..1:5:lin', 'only ":log"'],
    ['k=0..1:5:log', 'reaches zero'],
    ['k=0..big:5', 'cannot end at "big"'],
    ['k=1..1e12', 'more than 100000'],
    ['k=sin(1,2', 'brackets'],
  ])('are refused as %s', (text, reason) => {
    expect(() => parseAxis(text)).toThrow(reason);
  });

  test.each([
    [['k=1,2,1.0'], {}, 'takes the value 1 twice'],
    [['k=1', 'parameters.k=2'], {}, 'k is varied twice'],
    [['k=1'], { set: { 'parameters.k': 2 } }, 'k is both set and varied'],
    [['solver.dt=1'], { solver: { dt: 2 } }, 'solver.dt is both set and varied'],
    [['a=1..1000', 'b=1..101'], {}, '101000 cases'],
  ])('must not clash, as %j and %j do', (texts, rest, reason) => {
    expect(() => checkAxes({ problem: '', axes: texts.map(parseAxis), ...rest })).toThrow(reason);
  });
});

describe('cases', () => {
  const axes = ['a=1,2', 'b=x,y,z'].map(parseAxis);

  test('are all combinations, with the last axis fastest', () => {
    const names = casesOf(axes).map((number) => Object.values(settingsOf(axes, number)).join(''));
    expect(names).toEqual(['1x', '1y', '1z', '2x', '2y', '2z']);
  });

  test('each fall to one shard', () => {
    const shards = ['1/4', '2/4', '3/4', '4/4', '7/9'].map((text) =>
      casesOf(axes, parseShard(text)),
    );
    expect(shards).toEqual([[1, 5], [2, 6], [3], [4], []]);
    for (const text of ['0/4', '5/4', '1', '/4'])
      expect(() => parseShard(text)).toThrow('no shard');
  });

  const refusing = (isBad) => (settings) => {
    if (isBad(settings)) throw new NagumoError('input', JSON.stringify(settings));
  };

  test('are refused beforehand for a word that never works, but not for a number', async () => {
    await expect(
      tryCases(
        axes,
        refusing(({ b }) => b === 'z'),
      ),
    ).rejects.toThrow('"b":"z"');
    await expect(
      tryCases(
        axes,
        refusing(({ a }) => a === 1),
      ),
    ).resolves.toBeUndefined();
    await expect(
      tryCases(
        [axes[0]],
        refusing(() => true),
      ),
    ).rejects.toThrow('"a":1');
  });
});

describe('options for sbatch', () => {
  test('become one word each', () => {
    const given = ['--time 30', '-p debug', '--comment=a $b', '--exclusive', '--wait-all-nodes=1'];
    expect(sbatchArguments(given)).toEqual(['--time=30', '-pdebug', ...given.slice(2)]);
  });

  test.each(['--array=1-3', '--arr=1', '-a1', '--wait', '--wrap=ls', 'other.sh', '-J a --mem=1G'])(
    'do not include %s',
    (option) => expect(() => sbatchArguments([option])).toThrow(`"${option}"`),
  );
});
