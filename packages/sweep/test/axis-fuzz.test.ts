import { NagumoError } from '@nagumo/core';
import { parseAxis } from '@nagumo/sweep';
import fc from 'fast-check';
import { expect, test } from 'vitest';

test('any text gives values or a refusal', () => {
  const end = fc.constantFrom('0', '1', '-3', '0.5', '1e-320', '1e308', '1e999', 'pi', '−2', '');
  const stray = fc.constantFrom('', '', '', ...'()[]{},:./ x\n');
  const count = fc.constantFrom('', ':3', ':4:log', ':0', ':1e9', ':999999999');
  const item = fc.oneof(end, fc.tuple(end, fc.constant('..'), end, count, stray));
  const property = fc.property(fc.array(item, { maxLength: 2 }), (items) => {
    try {
      const { values } = parseAxis(`k=${items.map((parts) => [parts].flat().join('')).join()}`);
      return values.every((value) => Number.isFinite(value) || value.length > 0);
    } catch (error) {
      return error instanceof NagumoError;
    }
  });
  fc.assert(property, { seed: 1962, numRuns: 300 });
});

test('ranges that together pass the limit are refused', () => {
  expect(() => parseAxis('k=1..60000,1..60000')).toThrow('more than 100000 values');
});
