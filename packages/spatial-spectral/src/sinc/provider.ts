import { LAST_RESORT } from '@nagumo/numerics';
import { defineAxisSpace, ignitionWarning, ON_REQUEST } from '@nagumo/numerics/internal';
import { sincEstimate, sincScheme } from './scheme.js';

/** The SICM of Owolabi and Pindza (2022). */
export const sinc = defineAxisSpace({
  name: 'sinc',
  summary: 'periodic sinc collocation: Fourier derivatives as full matrices',
  reserve: () => 'spectral gives the same derivatives faster',
  estimate: ({ axes }, axis) =>
    axes[axis].walls
      ? { declined: `needs ${axes[axis].name} to be periodic` }
      : sincEstimate(axes[axis]),
  scheme: ({ axes }, axis) => sincScheme(axes[axis]),
  appraise(problem, facts) {
    const ignition = ignitionWarning(problem, facts);
    return {
      cost: ON_REQUEST * (ignition ? LAST_RESORT : 1),
      reason: 'the derivatives of Fourier series, without their fast transform',
      warnings: ignition ? [ignition] : [],
    };
  },
});
