import { expect, test } from 'vitest';
import { DECAY, workplace } from './command.js';

const RUN = 'run decay.yaml --backend webgpu --dt 0.1 --no-output';

test('without the package webgpu, the command says what to install', () => {
  const { status, stderr } = workplace({ 'decay.yaml': DECAY }).nagumo(RUN);
  expect(stderr).toContain('npm install webgpu');
  expect(status).toBe(2);
});

test('the package is found for the working folder, and asked for an adapter', () => {
  const { status, stderr } = workplace({
    'decay.yaml': DECAY,
    'node_modules/webgpu/package.json': '{ "type": "module", "main": "index.js" }',
    'node_modules/webgpu/index.js':
      'export const create = () => ({ requestAdapter: async () => null });',
  }).nagumo(RUN);
  expect(stderr).toContain('WebGPU finds no adapter.');
  expect(status).toBe(2);
});
