import { NagumoError } from '@nagumo/core';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import {
  differentiate,
  evaluate,
  parseExpression,
  parseProblem,
  splitLinear,
} from '../src/index.js';
import { check, complete, equation, fileWith, refusalOf } from './support.js';

describe('the limits', () => {
  const lines = (count: number, write) =>
    Array.from({ length: count }, (_, i) => `  ${write(i)}\n`).join('');
  const sum = (count: number) => Array(count).fill('u').join(' + ');
  const doubling = (first, next) => `definitions:\n  ${first}\n${lines(60, next)}`;

  it.each([
    ['text', `title: ${'a'.repeat(5e5)}`, 'longer than'],
    ['tokens', `probes: [${'1,'.repeat(3e4)}]`, 'YAML tokens'],
    ['escapes', `title: "${'\\q'.repeat(1e5)}"`, 'YAML tokens'],
    ['a key', `? ${'a'.repeat(2000)}\n: 1`, 'key is longer'],
    ['flow nesting', `probes: ${'['.repeat(5e4)}`, 'nested'],
    ['block nesting', `probes:\n${'- '.repeat(2e4)}1`, 'nested'],
    ['indentation', `probes:\n${lines(900, (i) => `${' '.repeat(i)}a:`)}`, 'nested'],
    [
      'aliases',
      `probes:\n  - &a0 [1, 1]\n${lines(25, (i) => `- &a${i + 1} [*a${i}, *a${i}]`)}`,
      'aliases',
    ],
    ['an alias in itself', 'probes: &a [*a]', 'nested'],
    ['brackets', equation(`${'('.repeat(1e5)}u`), 'nested'],
    ['signs', equation(`${'-'.repeat(1e5)}u`), 'nested'],
    ['a long sum', equation(sum(2e4)), 'deep'],
    ['a wide call', equation(`max(${sum(2e4).replaceAll('+', ',')})`), 'deep'],
    [
      'doubling names',
      doubling('a0: u', (i) => `a${i + 1}: a${i}*a${i}`) + equation('a60'),
      'too large',
    ],
    [
      'doubling calls',
      doubling('f0(w): w + 1', (i) => `f${i + 1}(w): f${i}(f${i}(w))`),
      'too large',
    ],
    [
      'a chain',
      `parameters:\n${lines(1000, (i) => `a${i}: a${i + 1}`)}  a1000: 1`,
      'defined by the next',
    ],
    ['orders', equation(`${'dxx('.repeat(9)}u${')'.repeat(9)}`), 'order'],
    ['exact derivatives', `initial: { v: 0, u: d${'x'.repeat(16)}(exp(sin(x))/x) }`, 'too large'],
  ])('refuse too much of %s', (_, sections, message) => {
    expect(refusalOf(() => parseProblem(fileWith(sections))).message).toContain(message);
  });

  it('leave room for large models', () => {
    const count = 1000;
    const problem = parseProblem(
      `parameters:\n${lines(count, (i) => `k${i}: ${i ? `k${i - 1} + 1` : 0}`)}` +
        'definitions:\n  rate(w): 0.1*(w + 40)/(1 - exp(-(w + 40)/10))\n' +
        `equations:\n  u: ${sum(count)}\n${lines(count, (i) => `u${i}: k${i}*(u${(i + 1) % count} - u${i}) + rate(u${i})`)}` +
        `initial:\n  u: 0\n${lines(count, (i) => `u${i}: 0`)}time: { end: 1 }`,
    );
    expect(problem.parameters.k999).toBe(999);
    expect(evaluate(differentiate(problem.fields[0].equation, 'u'), {})).toBe(count);
    expect(splitLinear(problem, { reactions: true }).terms).toHaveLength(2 * count + 1);
  });
});

describe('any text', () => {
  const pieces = fc.constantFrom(
    ...'()[]{},:-+*/^<=!&|#"\'\\\n\t .?>%“”−²∇√\0\ud800\u0002\u001f',
    ...[
      'u',
      'x',
      't',
      'a',
      '0',
      '1e999',
      'not ',
      'grad(',
      'div(',
      'dot(',
      'dx(',
      'exp(',
      'cubic(',
      'random()',
      '[u, v]',
    ],
    ...[
      ': ',
      '- ',
      '? ',
      '&a ',
      '*a',
      '!!set ',
      '!!int ',
      '---\n',
      'null',
      '{}',
      '[]',
      '__proto__',
      'value',
      'periodic',
    ],
  );
  const noise = fc.array(pieces, { maxLength: 3 }).map((parts) => parts.join(''));

  function expectResultOrRefusal(parse: () => object): void {
    let outcome;
    try {
      outcome = parse();
    } catch (error) {
      expect(error).toBeInstanceOf(NagumoError);
      expect(error.place.line + error.place.column).toBeGreaterThanOrEqual(2);
      return;
    }
    expect(JSON.stringify(outcome)).not.toMatch(/[:,[]null/); // NaN and infinities become null
  }

  it('gives a problem or a placed error, when a file is damaged', () => {
    const edit = fc.tuple(fc.noBias(fc.nat(complete.length)), fc.nat(6), noise);
    const property = fc.property(fc.array(edit, { minLength: 1, maxLength: 2 }), (edits) => {
      const text = edits.reduce(
        (old, [at, cut, added]) => old.slice(0, at) + added + old.slice(at + cut),
        complete,
      );
      expectResultOrRefusal(() => parseProblem(text));
    });
    check(property, 400);
  });

  it('gives a tree or a placed error, as a formula', () => {
    const formula = fc.array(fc.oneof(noise, fc.string({ unit: 'binary', maxLength: 2 })), {
      maxLength: 4,
    });
    check(
      fc.property(formula, (parts) => expectResultOrRefusal(() => parseExpression(parts.join('')))),
      2000,
    );
  });
});
