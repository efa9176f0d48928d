import type { Moments, Population } from './contract.js';

/** Two samples differ by chance by up to this many standard errors of one, at some frame. */
const CHANCE = 5;

/**
 * The error of one moment through a run: the gap to the finer run, plus that run's own error, which
 * is no more than the gap if refining halves the error. But the gap passes through 0 where the error
 * need not, so the widest relative gap so far stands for it.
 */
function errorTracker(): (gap: number, size: number, standardError?: number) => number {
  let widest = 0;
  return (gap, size, standardError = 0) => {
    const unit = size + gap;
    if (unit > 0) widest = Math.max(widest, (gap - CHANCE * standardError) / unit);
    return Math.hypot(gap + widest * unit, standardError);
  };
}

/** A population whose errors come from a finer one that keeps pace with it. All else is its own. */
export function checkedAgainst(members: Population, finer: Population, fields: number): Population {
  const trackers = Array.from({ length: fields }, () => ({
    ofMean: errorTracker(),
    ofVariance: errorTracker(),
  }));

  function moments(correlated: boolean): Moments {
    const own = members.moments(correlated);
    const better = finer.moments(false);
    const errors = { mean: new Float64Array(fields), variance: new Float64Array(fields) };
    trackers.forEach(({ ofMean, ofVariance }, field) => {
      const entry = field * (fields + 1);
      const variance = Math.max(0, better.covariance[entry]);
      const meanGap = Math.abs(own.mean[field] - better.mean[field]);
      const varianceGap = Math.abs(own.covariance[entry] - variance);
      errors.mean[field] = ofMean(meanGap, Math.sqrt(variance), own.errors?.mean[field]);
      errors.variance[field] = ofVariance(varianceGap, variance, own.errors?.variance[field]);
    });
    return { ...own, errors };
  }

  return {
    get time() {
      return Math.min(members.time, finer.time);
    },
    get steps() {
      return members.steps;
    },
    settings: members.settings,
    step: (stop) => (members.time <= finer.time ? members : finer).step(stop),
    moments,
    shares: (bins) => members.shares(bins),
    particles: members.particles?.bind(members),
    figures: () => members.figures(),
  };
}
