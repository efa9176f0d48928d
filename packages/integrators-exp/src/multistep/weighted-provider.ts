import {
  backend,
  defineIntegrator,
  diagonalForm,
  rounded,
  space,
  type CheckContext,
  type Integrator,
} from '@nagumo/core';
import { reaction } from '@nagumo/numerics/internal';
import type { MethodEntry } from '../verdict.js';
import { createMultistep, multistepVerdict } from './provider.js';
import type { MultistepScheme } from './scheme.js';
import { weightBound } from './weighted.js';

export interface WeightedEntry extends Pick<MethodEntry, 'name' | 'summary' | 'errorFactor'> {
  readonly schemeFor: (w1: number) => MultistepScheme;
  /** The |z| beyond which it warns. */
  readonly largestZ?: number;
}

const OPTION = 'implicit-weight';

/** The largest |z| of the run, and w₁: as given, or else the largest that keeps w₂ ≥ 0. */
function weighting(context: CheckContext): { z: number; bound: number; w1: number } {
  const { solver, time } = context.problem;
  const step = Math.min(solver.dt ?? Infinity, time.every, time.end - time.start);
  const z = step * context.factsOf(space).linearRate;
  const bound = weightBound(z);
  return { z, bound, w1: Number(solver[OPTION] ?? bound) };
}

export function weightedIntegrator(entry: WeightedEntry): Integrator {
  const { name, summary, errorFactor, schemeFor, largestZ = Infinity } = entry;
  return defineIntegrator({
    name,
    summary,
    order: 2,
    multistep: true,
    needs: [diagonalForm, backend, reaction],
    options: {
      [OPTION]: { summary: 'the share of IIF2 in a weighted scheme, from 0 to 1', takes: 'number' },
    },

    check(context) {
      const { z, bound, w1 } = weighting(context);
      if (!(w1 >= 0 && w1 <= 1)) return { declined: `needs an ${OPTION} from 0 to 1` };
      const verdict = multistepVerdict(context, {
        scheme: schemeFor(w1),
        errorFactor,
        stabilityLimit: 1 / (1 - w1),
        weakness: `its smooth modes are stable only while dt·|∂N/∂u| ≤ 1/(1 − ${OPTION})`,
      });
      const warnings = [...(verdict.warnings ?? [])];
      if (w1 > bound) {
        warnings.push(
          `An ${OPTION} above ${bound.toPrecision(2)} gives the shortest waves a negative ` +
            'explicit weight at this dt.',
        );
      }
      if (z > largestZ) {
        warnings.push(
          `The explicit weight of ${name} grows as exp(dt·|L|), and dt·|L| is ` +
            `${rounded(z)} here. Prefer iif-etd, or a smaller dt.`,
        );
      }
      return { ...verdict, warnings };
    },

    create: (context) => createMultistep(context, schemeFor(weighting(context).w1)),
  });
}
