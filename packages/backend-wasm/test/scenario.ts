// What the slow tests run outside the test runner: in a page, and from packed packages.
// It is plain JavaScript, so that Node can load a copy.
import { wasm } from '@nagumo/backend-wasm';
import { createSolver } from '@nagumo/core';
import { parseProblem } from '@nagumo/equations';
import { rungeKutta } from '@nagumo/integrators-rk';
import { finiteDifferences } from '@nagumo/spatial-fd';

export const WAVE = `
equations: { u: laplacian(u) }
domain: { x: [0, 256], y: [0, 256] }
grid: 256
boundary: periodic
initial: { u: cos(pi*x/64) }
time: { end: 1000, every: 50 }
solver: { space: fd, integrator: euler, dt: 0.125 }`;

/** At the end, by the stability function of Euler's method. */
export const AMPLITUDE = (1 + (2 * Math.cos(Math.PI / 64) - 2) / 8) ** 8000;

export function startWave(threads) {
  const problem = parseProblem(WAVE, { solver: threads ? { threads } : {} });
  return createSolver([finiteDifferences, rungeKutta, wasm]).run(problem);
}

/** It pauses at each frame, so that workers can start in time on a busy machine too. */
export async function runWave(threads) {
  const run = startWave(threads);
  let u;
  for await (const { fields } of run) {
    ({ u } = fields);
    await new Promise((resume) => setTimeout(resume, threads === 1 ? 0 : 50));
  }
  const digest = await crypto.subtle.digest('SHA-256', u);
  return {
    threads: run.plan.threads,
    warnings: run.warnings,
    share: run.statistics.figures['worker share'],
    amplitude: u[0],
    bits: new Uint8Array(digest).join(),
  };
}
