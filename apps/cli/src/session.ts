import { totalmem } from 'node:os';
import { js } from '@nagumo/backend-js';
import { wasm } from '@nagumo/backend-wasm';
import { createSolver, type Solver } from '@nagumo/core';
import { exponential } from '@nagumo/integrators-exp';
import { imex } from '@nagumo/integrators-imex';
import { implicit } from '@nagumo/integrators-implicit';
import { rungeKutta } from '@nagumo/integrators-rk';
import { particleTransport } from '@nagumo/particle-transport';
import { particleFront } from '@nagumo/particle-front';
import { waveformRelaxation } from '@nagumo/waveform-relaxation';
import { filaments } from '@nagumo/filaments';
import { createWebgpu } from '@nagumo/backend-webgpu';
import { densityTensor } from '@nagumo/density-tensor';
import { monteCarlo } from '@nagumo/monte-carlo';
import { appd } from '@nagumo/particle-appd';
import { finiteDifferences } from '@nagumo/spatial-fd';
import { spectral } from '@nagumo/spatial-spectral';
import { spline } from '@nagumo/spatial-spline';
import { tree } from '@nagumo/spatial-tree';

const BUILT_IN = [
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
  createWebgpu(async (name) => (await import('./optional-package.js')).importOptional(name)),
  monteCarlo,
  appd,
  densityTensor,
];

/** What every command works with. */
export interface Session {
  readonly solver: Solver;
  /** The machine's memory, or the container's share of it. */
  readonly byteLimit: number;
  /** The text of each file read, by the name that errors give it. */
  readonly sources: Map<string, string>;
}

/** Plug-ins bring flags of their own, so they are found before the arguments are parsed. */
function pluginsAmong(userArguments: readonly string[]): string[] {
  const end = userArguments.indexOf('--');
  const flags = end < 0 ? userArguments : userArguments.slice(0, end);
  return flags.flatMap((flag, index) => {
    if (flag.startsWith('--plugin=')) return flag.slice('--plugin='.length);
    return flag === '--plugin' ? flags.slice(index + 1, index + 2) : [];
  });
}

export async function createSession(
  userArguments: readonly string[],
  sources: Session['sources'],
): Promise<Session> {
  const plugins = [...BUILT_IN];
  for (const specifier of pluginsAmong(userArguments)) {
    const { loadPlugins } = await import('./load-plugins.js');
    plugins.push(...(await loadPlugins(specifier)));
  }
  const byteLimit = Math.min(totalmem(), process.constrainedMemory() || Infinity);
  return { solver: createSolver(plugins), byteLimit, sources };
}
