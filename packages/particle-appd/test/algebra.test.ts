import { expectNear } from '#test-support';
import { describe, expect, it } from 'vitest';
import { BucketMerge } from '../src/bucket-merge.js';
import { Mixture } from '../src/mixture.js';
import { crossingShare, normalShare } from '../src/normal.js';
import { SPLIT_RULES, splitParticle } from '../src/split.js';

/** Records are weight, step, centre and the covariance's lower triangle. */
function mixtureOf(dimension, ...records) {
  const mixture = new Mixture(dimension);
  for (const record of records) mixture.append(record);
  return mixture;
}

const gaussian = (x, variance) =>
  Math.exp((-x * x) / (2 * variance)) / Math.sqrt(2 * Math.PI * variance);

function splitStandard(rule) {
  const mixture = mixtureOf(1, [1, 1, 0, 1]);
  splitParticle(mixture, 0, [1], rule);
  let error = 0;
  for (let x = -5; x < 5; x += 1e-3) {
    let density = 0;
    for (const p of [0, 1, 2]) {
      density +=
        mixture.weight(p) * gaussian(x - mixture.centre(p, 0), mixture.covarianceOf(p, 0, 0));
    }
    error = Math.max(error, Math.abs(density - gaussian(x, 1)));
  }
  mixture.absorb(0, 1);
  mixture.absorb(0, 2);
  return { error, variance: mixture.covarianceOf(0, 0, 0) };
}

describe('a split', () => {
  it('loses 3.19% of the variance with the printed constants', () => {
    const { error, variance } = splitStandard(SPLIT_RULES.printed);
    expectNear(error, 3.5513e-3, 1e-6);
    expectNear(variance, 0.9681231, 1e-6);
  });

  it('changes the density by 4.8% of its peak when halving, and 0.33% when gentle', () => {
    expectNear(splitStandard(SPLIT_RULES.halving).error / gaussian(0, 1), 0.048, 1e-3);
    expectNear(splitStandard(SPLIT_RULES.gentle).error / gaussian(0, 1), 0.0033, 1e-4);
  });

  it.each(['halving', 'gentle'])('is undone by a merge (%s)', (name) => {
    const record = [0.7, 1, 3, -2, 1, 0.95, 1];
    const mixture = mixtureOf(2, record);
    splitParticle(mixture, 0, [1, 0.95], SPLIT_RULES[name]);
    expect(mixture.centre(2, 0)).toBeGreaterThan(3.5);
    mixture.absorb(0, 1);
    mixture.absorb(0, 2);
    record.forEach((value, k) => expectNear(mixture.data[k], value, 1e-12));
  });
});

it('merges exactly the particles that share a bucket', () => {
  const cells = Array.from({ length: 400 }, (_, k) => [(k % 20) - 10, Math.floor(k / 20) - 10]);
  const records = [0.2, 0.6].flatMap((inset) =>
    cells.map(([i, j]) => [1 / 800, 1, 0.1 * (i + inset), 10 * (j + inset), 0, 0, 0]),
  );
  const mixture = mixtureOf(2, ...records);
  new BucketMerge(Float64Array.of(1, 100), 0.1).run(mixture, 0);
  mixture.prune(1e-8);
  expect(mixture.count).toBe(400);
  cells.forEach(([i], p) => {
    expectNear(mixture.centre(p, 0), 0.1 * (i + 0.4), 1e-12);
    expectNear(mixture.covarianceOf(p, 0, 1), 0.02 * 2, 1e-12);
  });
});

it('has the normal distribution of the tables', () => {
  expectNear(normalShare(0.3), 0.617911422189, 1e-11);
  expectNear(normalShare(-1.96), 0.024997895148, 1e-11);
  expectNear(normalShare(-5.1), 1.6982674e-7, 1e-13);
});

it("counts crossings by Sheppard's formula where the threshold is at the mean", () => {
  for (const sine of [0.1, 0.6, 1])
    expectNear(crossingShare(0, 0, sine), Math.asin(sine) / (2 * Math.PI), 1e-12);
  // Independent normals: Φ(1)·(1 − Φ(−0.5)).
  expectNear(crossingShare(1, -0.5, 1), 0.841345 * 0.691462, 1e-3);
});
