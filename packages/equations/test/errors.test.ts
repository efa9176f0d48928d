import { describe, expect, it } from 'vitest';
import { defineProblem, parseProblem } from '../src/index.js';
import { equation, fileWith, line, ode, refusalOf } from './support.js';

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
    ['grid: §64x64', 'grid: [128, 64]'],
    ['grid: §{ x: 64 }', 'grid: [128, 64]'],
    ['time: { end: 1, §dt: 0.1 }', 'solver: { dt: … }'],
    ['§params: { a: 1 }', 'Did you mean "parameters"?'],
    ['initial: { u: §randn(), v: 0 }', 'normal(0, 1)'],
    ['equations:\n  §u_t = -u\n  v: 1', 'needs a colon'],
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

it('a Markdown fence round a problem is named, with the remedy', () => {
  const error = refusalOf(() => parseProblem(`Here it is:\n\`\`\`yaml\n${fileWith('')}\n\`\`\`\n`));
  expect(error.place).toEqual({ line: 2, column: 1 });
  expect(error.remedy).toContain('Remove both lines');
});
