import { createSolver, defineCapability, definePlugin } from '@nagumo/core';
import { expect, it } from 'vitest';

const tool = defineCapability('tool', 'a tool');
const provider = (name, verdict, more = {}) => ({
  provides: tool,
  name,
  summary: name,
  needs: [],
  check: () => verdict,
  create: () => name,
  ...more,
});
const spare = provider(
  'spare',
  { cost: 1, reason: 'cheap' },
  { reserve: () => 'it is rarely right' },
);

function build(verdict, solver = {}) {
  const plugin = definePlugin('tools', [spare, provider('usual', verdict)]);
  return createSolver([plugin]).build(tool, { fields: [], axes: [], solver });
}

it('passes over a provider in reserve while another fits, and says why', () => {
  const { value, declined } = build({ cost: 9, reason: 'dear' });
  expect(value).toBe('usual');
  expect(declined[0].reason).toMatch(/it is rarely right/);
});

it('takes a provider in reserve that is named, or when no other fits', () => {
  expect(build({ cost: 9, reason: 'dear' }, { tool: 'spare' }).value).toBe('spare');
  expect(build({ declined: 'no' }).value).toBe('spare');
});
