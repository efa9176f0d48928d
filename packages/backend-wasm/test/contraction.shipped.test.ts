import { setFlagsFromString } from 'node:v8';
import { js } from '@nagumo/backend-js';
import { add, multiply, negate, subtract, symbol } from '@nagumo/equations';
import { describe, expect, it } from 'vitest';
import { distance, simulate } from '#test-support';
import { transformChecks } from '../../conformance/src/backend/transform-checks.js';
import { engineFlags } from '../src/index.js';
import { hasFusedMultiplyAdd } from '../src/support.js';
import { openBackend } from './open-backend.js';

// As the command does. The backend probes the engine only once, so this must come before any kernel.
engineFlags(process.versions.v8, process.arch).forEach((flag) => setFlagsFromString(flag));

const EPSILON = 2 ** -30;
const [c, w, u] = ['c', 'w', 'u'].map(symbol);

/** The distinct results on a row with edges and an odd tail, for w·u = (1 + ε)(1 − ε). */
function resultsOf(formula, value, mayContract, plugin = undefined) {
  const backend = openBackend(plugin);
  const arrays = [backend.allocate(45).fill(1 - EPSILON), backend.allocate(45)];
  const reads = new Map([['u', { array: 0, shift: [1], edges: ['wrap'] }]]);
  const outputs = [{ array: 1, formula, mayContract }];
  backend
    .kernel({ shape: [45], reads, scalars: ['c', 'w'], outputs })
    .run(arrays, [value, 1 + EPSILON]);
  return [...new Set(arrays[1])];
}

describe.runIf(hasFusedMultiplyAdd())('fused multiply-adds', () => {
  it.each([
    ['c + w·u', add(c, multiply(w, u)), -1, -(EPSILON ** 2)],
    ['c − w·u', subtract(c, multiply(w, u)), 1, EPSILON ** 2],
    ['c + w·(−u)', add(c, multiply(w, negate(u))), 1, EPSILON ** 2],
    ['c − w·(−u)', subtract(c, multiply(w, negate(u))), -1, -(EPSILON ** 2)],
  ])('make %s exact at every node, but only where allowed', (_, formula, value, exact) => {
    expect(resultsOf(formula, value, true)).toEqual([exact]);
    expect(resultsOf(formula, value, false)).toEqual([0]);
    expect(resultsOf(formula, value, true, js)).toEqual([0]);
  });

  for (const check of transformChecks(() => openBackend())) it(check.name, () => check.run());

  it('keep a run symmetric to the last bit, and within rounding of plain JavaScript', async () => {
    const text = `
      equations:
        u: 0.2*laplacian(u) - u*v^2 + 0.04*(1 - u)
        v: 0.1*laplacian(v) + u*v^2 - 0.1*v
      domain: { x: [-24, 24], y: [-24, 24] }
      grid: 48
      boundary: no-flux
      initial: { u: 1, v: 1/(2 + x^2 + y^2) }
      time: { end: 50 }`;
    const method = { space: 'fd', integrator: 'rk4', dt: 0.5 };
    const { fields } = await simulate(text, { ...method, backend: 'wasm' });
    const plain = await simulate(text, { ...method, backend: 'js' });
    const mirrored = fields.v.map((_, node) => fields.v[node + 47 - 2 * (node % 48)]);
    expect(mirrored).toEqual(fields.v);
    expect(distance(fields, plain.fields)).toBeGreaterThan(0);
    expect(distance(fields, plain.fields)).toBeLessThan(1e-13);
  });
});
