import { js } from '@nagumo/backend-js';
import { wasm } from '@nagumo/backend-wasm';
import { webgpu } from '@nagumo/backend-webgpu';
import { createSolver, type Plugin, type Solver } from '@nagumo/core';
import { densityTensor } from '@nagumo/density-tensor';
import { filaments } from '@nagumo/filaments';
import { exponential } from '@nagumo/integrators-exp';
import { imex } from '@nagumo/integrators-imex';
import { implicit } from '@nagumo/integrators-implicit';
import { rungeKutta } from '@nagumo/integrators-rk';
import { monteCarlo } from '@nagumo/monte-carlo';
import { appd } from '@nagumo/particle-appd';
import { particleFront } from '@nagumo/particle-front';
import { particleTransport } from '@nagumo/particle-transport';
import { prc } from '@nagumo/prc';
import { finiteDifferences } from '@nagumo/spatial-fd';
import { spectral } from '@nagumo/spatial-spectral';
import { spline } from '@nagumo/spatial-spline';
import { tree } from '@nagumo/spatial-tree';
import { stability } from '@nagumo/stability';
import { sysid } from '@nagumo/sysid';
import { waveformRelaxation } from '@nagumo/waveform-relaxation';

/** Every plug-in of Nagumo. Where costs are equal, the one listed first wins. */
export const plugins: readonly Plugin[] = [
  wasm,
  js,
  spectral,
  finiteDifferences,
  spline,
  tree,
  rungeKutta,
  exponential,
  imex,
  implicit,
  particleTransport,
  particleFront,
  waveformRelaxation,
  filaments,
  webgpu,
  monteCarlo,
  appd,
  densityTensor,
  stability,
  prc,
  sysid,
];

/** A solver with every plug-in. To add one of your own, use `createSolver([...plugins, mine])`. */
export const solver: Solver = /* @__PURE__ */ createSolver(plugins);
