import { describe, it } from 'vitest';
import { transformChecks } from '../../conformance/src/backend/transform-checks.js';
import { Arena } from '../src/arena.js';
import { createTransform } from '../src/transforms/index.js';

function createBackend() {
  const arena = new Arena();
  return {
    allocate: (length) => arena.allocate(length),
    transform: (spec) => createTransform(arena, spec),
  };
}

describe('transforms in WebAssembly', () => {
  for (const check of transformChecks(createBackend)) it(check.name, () => check.run());
});
