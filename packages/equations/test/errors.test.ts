import { NagumoError } from '@nagumo/core';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import {
  defineProblem,
  differentiate,
  evaluate,
  parseExpression,
  parseProblem,
  splitLinear,
} from '../src/index.js';
import { check, complete, line, ode, refusalOf } from './support.js';

const defaults = {
  parameters: '{ eps: 1 }',
  equations: '{ u: dxx(u), v: u }',
  initial: '{ u: 0, v: 0 }',
  domain: '{ x: [0, 1] }',
  grid: '8',
  boundary: 'no-flux',
  time: '{ end: 1 }',
};

/** A valid file in which the given sections take the place of the usual ones. */
function fileWith(sections: string): string {
  const missing = Object.entries(defaults).filter(
    ([key]) => !new RegExp(`^§?${key}:`, 'm').test(sections),
  );
  return `${missing.map(([key, value]) => `${key}: ${value}\n`).join('')}${sections}\n`;
}

const equation = (u: string) => `equations:\n  v: u\n  u: ${u}`;

describe('an error', () => {
  // § marks the place that the error must give.
  it.each([
    [equation('1 + §esp*u'), 'Did you mean "eps"?'],
    [equation('"1 + \\t\\u2212 \\\n    §esp"'), 'Unknown name'],
    [equation("'1 +   §esp'"), 'Unknown name'],
    [equation('1 +\n    2 +\n\n    §esp'), 'Unknown name'],
    [equation('>- # note\n    1 +\n      2 *\n    §esp'), 'Unknown name'],
    [equation('|\r\n    1 +\r\n    §esp\r'), 'Unknown name'],
    [equation('&f “u² − §esp”'), 'Unknown name'],
    [equation('2§u'), '"2*u"'],
    [equation('0§,5'), '0.5'],
    [equation('if(u §= 1, 2, 3)'), '"=="'],
    [equation('u*§(1 - u'), 'never closed'],
    [equation('u§)'), 'closes nothing'],
    [equation('u §+'), 'missing after'],
    [equation('§eps(u + 1)'), 'eps*(…)'],
    [equation('§laplacain(u)'), 'Did you mean "laplacian"?'],
    [equation('§Δu'), 'laplacian(u)'],
    [equation('§u_xx'), 'dxx(u)'],
    [equation('§uv'), 'u*v'],
    [equation('§exp(u, 2)'), 'takes 1 argument, not 2'],
    [equation('§sin*u'), 'is a function'],
    [equation('1 + §dxy(u)'), 'no y axis'],
    [equation('u §+ grad(u)'), 'differ in shape'],
    [equation('§grad(u)'), 'A scalar is needed'],
    [equation('§div([u, v])'), 'length 1'],
    [equation('u*§random()'), 'use "noise"'],
    [equation('§fractional_laplacian(u, -eps)'), 'must be positive'],
    [equation('§u + 1/0'), 'not a finite number'],
    [equation('§constructor(u)'), 'Unknown function'],
    [equation('§__proto__'), 'Unknown name'],
    [equation('§!u'), 'not valid YAML'],
    ['equations:\n  u: 1\n§\tv: 1', 'Indent with spaces'],
    ['equations:\n  u: 1\n  §u: 2', 'appears twice'],
    ['equations:\n  §u:\n  v: 1', 'is empty'],
    ['equations: { §du/dt: 1 }', '"u:"'],
    ['initial: { u: §if(x < 1, 2, 3), v: 0 }', 'put quotes'],
    ['§initial: { u: 0 }', '"v" has no initial value'],
    ['initial: { u: 0, v: 0, §w: 0 }', 'not a field'],
    ['initial: { u: v, v: §u }', 'u → v → u'],
    ['initial: { u: §dx(x < 1), v: 0 }', 'jump'],
    ['initial: { u: §mean(x), v: 0 }', 'cannot depend on mean'],
    ['parameters: { a: 0,§5 }', '0.5'],
    ['parameters: { §a: b, b: c, c: a }', 'a → b → c → a'],
    ['parameters: { a: 2*§x }', 'cannot depend on the axis'],
    ['parameters: { a: §.inf }', 'finite'],
    ['parameters: { a: 0, §b: 1/a }', 'Infinity'],
    ['parameters: §a = 1', 'colon'],
    ['parameters: { §t: 1 }', 'already the time'],
    ['parameters: { §x: 1 }', 'already an axis'],
    ['parameters: { §__proto__: 1 }', 'reserved'],
    ['parameters: { §toString: 1 }', 'reserved'],
    ['definitions:\n  unused(w): w*§esp', 'Did you mean "eps"?'],
    ['definitions:\n  f(w): g(w)\n  g(w): §f(w)', 'f → g → f'],
    ['definitions:\n  §f(w, w): w', 'appears twice'],
    ['§equatoins: {}', 'Did you mean "equations"?'],
    ['format: §2\nevents: []', 'Update Nagumo'],
    ['§domain: { y: [0, 1] }', 'no "x"'],
    ['domain: { x: §[1, 0] }', 'cannot run'],
    ['grid: §2.5', 'whole number'],
    ['grid: §0', 'whole number'],
    ['grid: §[8, 8]', '2 sizes'],
    ['grid: §1e12', 'too large for memory'],
    ['boundary: §noflux', 'Did you mean "no-flux"?'],
    ['boundary: { x: no-flux, x-min: { §value: 1 } }', 'Both boundary.x and'],
    ['boundary: { x: { value: 0, §derivative: 1 } }', 'Both'],
    ['boundary: { §x-min: periodic, x-max: no-flux }', 'both sides'],
    ['boundary: { §u: periodic, v: no-flux }', 'all fields'],
    ['boundary: { x: no-flux, §y: no-flux }', 'no y axis'],
    ['boundary: { x: { §w: no-flux } }', 'not a field'],
    ['§boundary: { x-min: no-flux }', '"u" has no boundary condition at x-max'],
    ['boundary: { value: §v }', 'cannot depend on the field'],
    ['boundary: { derivative: §dx(v) }', 'of a field'],
    ['mask: x < §t', 'cannot depend on the time'],
    ['time: { start: 2, end: §1 }', 'cannot run'],
    ['time: { end: 1, every: §1e-9 }', 'frames'],
    ['time: { end: 1, §dt: 1 }', 'Unknown key'],
    ['probes: [{ x: §2 }]', 'outside the domain'],
    ['mask: x < 0.5\nprobes: [§{ x: 0.7 }]', 'outside the mask'],
    ['seed: §-1', 'whole number'],
    ['solver: { dt: §-eps }', 'positive'],
    ['solver: { space: §4 }', 'a name'],
  ])('is placed in %j', (sections, message) => {
    const marked = fileWith(sections);
    const lines = marked.slice(0, marked.indexOf('§')).split('\n');
    const error = refusalOf(() => parseProblem(marked.replace('§', ''), { file: 'a.yaml' }));
    expect(error.message).toContain(message);
    expect(error.place).toEqual({
      file: 'a.yaml',
      line: lines.length,
      column: lines.at(-1).length + 1,
    });
  });

  const circular = { ...ode };
  circular.solver = circular;
  it.each([
    [{ ...ode, equations: { u: 'laplacian(u)' } }, 'In equations.u: laplacian(…) acts along x'],
    [{ ...ode, grid: 8 }, 'needs a "domain"'],
    [{ ...ode, parameters: { u: 1 } }, 'already a parameter'],
    [{ ...ode, definitions: { f: (a) => a }, equations: { u: 'f(u, u)' } }, 'takes 1 argument'],
    [{ ...line, initial: { u: [1, 2] } }, 'has 2 values, but the grid has 8'],
    [{ ...ode, initial: { u: [NaN] } }, 'not a finite number'],
    [{ ...ode, parameters: new Map([['a', 1]]) }, 'not plain data'],
    [circular, 'hold itself'],
  ])('names the key in an object (%#)', (specification, message) => {
    expect(refusalOf(() => defineProblem(specification)).message).toContain(message);
  });
});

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
