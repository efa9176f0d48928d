import { axisProductChecks } from '@nagumo/conformance';
import { expect, it } from 'vitest';
import { createAxisProduct } from '../src/axis-product.js';

const allocate = (length) => new Float64Array(length);

for (const check of axisProductChecks(() => ({ allocate, axisProduct: createAxisProduct }))) {
  it(check.name, () => check.run());
}

it('has checks that catch a product along the wrong axis', () => {
  const axisProduct = ({ shape, axis, map }) =>
    createAxisProduct({ shape: [shape[axis], ...shape.toSpliced(axis, 1)], axis: 0, map });
  const [square] = axisProductChecks(() => ({ allocate, axisProduct }));
  expect(() => square.run()).toThrow(/off by/);
});
