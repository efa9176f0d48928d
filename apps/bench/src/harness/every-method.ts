import { wasm } from '@nagumo/backend-wasm';
import { exponential } from '@nagumo/integrators-exp';
import { imex } from '@nagumo/integrators-imex';
import { implicit } from '@nagumo/integrators-implicit';
import { rungeKutta } from '@nagumo/integrators-rk';
import { finiteDifferences } from '@nagumo/spatial-fd';
import { spectral } from '@nagumo/spatial-spectral';

/** For comparisons in which the resolver has the choice of integrator. */
export const everyMethod = [
  wasm,
  spectral,
  finiteDifferences,
  rungeKutta,
  exponential,
  imex,
  implicit,
];
