import { readFileSync } from 'node:fs';
import Ajv from 'ajv';
import { describe, expect, it } from 'vitest';
import { parse } from 'yaml';
import { parseProblem, problemSchema } from '../src/index.js';
import { complete, line, ode, plane, refusalOf } from './support.js';

const validate = new Ajv({ allowUnionTypes: true }).compile(problemSchema);

describe('the schema and the parser', () => {
  const manual = readFileSync(new URL('../../../docs/problem-file.md', import.meta.url), 'utf8');
  const examples = [...manual.matchAll(/```yaml\n([^]*?)```/g)].map((match) => match[1]);

  const files = {
    array: (_, { column }) => ({
      shape: [2, column ? 1 : 2],
      values: column ? [0, 1] : [0, 1, 1, 0],
    }),
  };

  it("accept the manual's examples", () => {
    expect(examples.length).toBeGreaterThan(0);
    for (const example of examples) {
      expect(validate(parse(example))).toBe(true);
      expect(parseProblem(example, { files }).fields.length).toBeGreaterThan(0);
    }
  });

  it.each([
    parse(complete),
    ode,
    {
      ...ode,
      $schema: 'problem.schema.json',
      description: 'Decay',
      parameters: null,
      solver: null,
    },
    {
      ...ode,
      parameters: { α: '2*pi', k_1: 1 },
      seed: '1 + 1',
      solver: { order: 4, smooth: true },
    },
    { ...ode, bounds: { u: [null, 1] }, boundary: { 'u-max': { value: 0 } } },
    { ...line, boundary: { value: 0 }, grid: ['2^3'], mask: 'x < 1' },
    { ...line, boundary: { u: { derivative: 'u' } } },
    { ...line, mask: { values: [0, 1] }, data: { D: [1, 2] }, initial: { u: 'D' } },
    { ...ode, domain: { morphology: [[1, 1, 0, 0, 0, 5, -1]] }, grid: { spacing: 1 } },
    {
      ...plane,
      boundary: { x: 'periodic', y: { u: 'neumann' } },
      definitions: {
        D: [
          [1, 0],
          [0, 2],
        ],
      },
    },
  ])('both accept good file %#', (file) => {
    expect(validate(file)).toBe(true);
    expect(parseProblem(JSON.stringify(file)).fields[0].name).toBe('u');
  });

  it.each([
    { equations: undefined },
    { equations: {} },
    { equations: { u: true } },
    { equations: { u: '' } },
    { initial: undefined },
    { initial: { u: [1] } },
    { time: undefined },
    { time: 1 },
    { time: { every: 1 } },
    { time: { end: 1, every: 0 } },
    { time: { end: 1, step: 1 } },
    { format: 2 },
    { title: ['a'] },
    { unknown: 1 },
    { parameters: { t: 1 } },
    { parameters: { '2a': 1 } },
    { parameters: { a: [1] } },
    { definitions: { a: { b: 1 } } },
    { domain: undefined },
    { domain: { x: [0] } },
    { domain: { x: [0, 1], z: [0, 1] } },
    { domain: { r: [0, 1] } },
    { grid: undefined },
    { grid: 1.5 },
    { grid: [0] },
    { boundary: undefined },
    { boundary: 'ajar' },
    { boundary: {} },
    { boundary: { x: { value: 0, derivative: 0 } } },
    { boundary: { x: { u: 1 } } },
    { noise: 0.1 },
    { seed: 0.5 },
    { probes: [0.5] },
    { probes: [{}] },
    { solver: { dt: 0 } },
    { solver: { integrator: 4 } },
    { solver: { order: { of: 2 } } },
  ])('both refuse the change %o', (change) => {
    const text = JSON.stringify({ ...line, ...change });
    expect(validate(JSON.parse(text))).toBe(false);
    expect(refusalOf(() => parseProblem(text)).place).toBeDefined();
  });
});
