import { expect, test } from 'vitest';
import { workplace } from './command';

const CIRCLE = `\
constraints:
  p: { zero: p^2 + q^2 - 4 }
  q: p/2
initial: { p: 1 }
`;

test('a file of constraints alone is solved by the nonlinear solver that is named', () => {
  const { nagumo } = workplace({ 'circle.yaml': CIRCLE });
  const flags = '--no-output --json --nonlinear-solver newton-relaxation --root-diagnostics';
  const { fields, figures } = JSON.parse(nagumo(`run circle.yaml ${flags}`).stdout);
  expect(fields.p.mean[0]).toBeCloseTo(4 / Math.sqrt(5), 11);
  // A sweep multiplies the error of q by −q/(2p).
  expect(figures['asymptotic factor']).toBeCloseTo(1 / 4, 6);
});

test('divergence ends the command with its factor, and without a result', () => {
  const flags = '--no-output --json --integrator wr-picard';
  const { status, stdout, stderr } = workplace().nagumo(`run davison ${flags}`);
  expect(status).toBe(1);
  expect(stderr).toMatch(/Relaxation diverges .* observed factor of \d+/);
  expect(stdout).not.toContain('fields');
});
