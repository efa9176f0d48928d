import { spaceChecks } from '@nagumo/conformance';
import { describe } from 'vitest';
import { plugins, runChecks } from '#test-support';

describe.each([{ nodes: 'centres' }, { nodes: 'vertices' }])('with %o', (options) => {
  runChecks(
    spaceChecks({ plugins, name: 'spectral', options, order: Infinity, orderWithoutSymmetry: 2 }),
  );
});
