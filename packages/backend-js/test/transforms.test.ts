import { describe, expect, it } from 'vitest';
import { transformChecks } from '../../conformance/src/backend/transform-checks.js';
import { createTransform } from '../src/transforms/index.js';

const allocate = (length) => new Float64Array(length);

describe('transforms in JavaScript', () => {
  for (const check of transformChecks(() => ({ allocate, transform: createTransform }))) {
    it(check.name, () => check.run());
  }
});

describe('the transform checks', () => {
  const faults = {
    'a slightly wrong scale': (transform) => ({
      forward(values, coefficients) {
        transform.forward(values, coefficients);
        coefficients.set(coefficients.map((c) => c * (1 + 1e-10)));
      },
    }),
    'mode numbers in the wrong order': (transform) => ({
      modeNumbers: (axis) => transform.modeNumbers(axis).reverse(),
    }),
    'an imaginary mean': (transform) => ({
      forward(values, coefficients) {
        transform.forward(values, coefficients);
        coefficients[transform.modes] = 1e-9;
      },
    }),
    'an inverse that spoils its input': (transform) => ({
      inverse(coefficients, values) {
        transform.inverse(coefficients, values);
        coefficients[0] = 0;
      },
    }),
  };

  it.each(Object.keys(faults))('catch %s', (fault) => {
    const transform = (spec) => {
      const sound = createTransform(spec);
      return { ...sound, ...faults[fault](sound) };
    };
    const [fourierLines] = transformChecks(() => ({ allocate, transform }));
    expect(() => fourierLines.run()).toThrow(/differ|miss|changed/);
  });
});
