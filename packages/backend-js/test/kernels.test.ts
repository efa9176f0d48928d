import { describe, expect, it } from 'vitest';
import { kernelChecks } from '../../conformance/src/backend/kernel-checks.js';
import { js } from '../src/index.js';

const createBackend = () => js.providers[0].create();

describe('kernels in JavaScript', () => {
  for (const check of kernelChecks(createBackend)) it(check.name, () => check.run());
});

describe('the kernel checks', () => {
  const mapReads = (change) => (spec) => ({
    ...spec,
    reads: new Map([...spec.reads].map(([name, read]) => [name, change(read)])),
  });
  const faults = {
    'confused mirrors': mapReads((read) => ({
      ...read,
      edges: read.edges?.map((edge) => (edge === 'mirror-node' ? 'mirror-face' : edge)),
    })),
    'lost signs of strides': mapReads((read) => ({
      ...read,
      strides: read.strides?.map(Math.abs),
    })),
    'a dropped tail': (spec) => ({
      ...spec,
      shape: spec.shape.map((size) => (size > 1000 ? size - (size % 2) : size)),
    }),
    'log(1 + x) for log1p': (spec) => ({
      ...spec,
      outputs: spec.outputs.map((output) => {
        if (output.formula.operation !== 'log1p') return output;
        const { args } = output.formula;
        return { ...output, formula: { kind: 'function', evaluate: (x) => Math.log(1 + x), args } };
      }),
    }),
  };

  it.each(Object.entries(faults))('catch %s', (_, distort) => {
    const backend = createBackend();
    const faulty = { ...backend, kernel: (spec) => backend.kernel(distort(spec)) };
    const runAll = () => kernelChecks(() => faulty).forEach((check) => check.run());
    expect(runAll).toThrow(/element \d+ of array \d is/);
  });
});
