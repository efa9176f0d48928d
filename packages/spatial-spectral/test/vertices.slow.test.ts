import { spaceChecks } from '@nagumo/conformance';
import { plugins, runChecks } from '#test-support';

const options = { nodes: 'vertices' };
runChecks(
  spaceChecks({ plugins, name: 'spectral', options, order: Infinity, orderWithoutSymmetry: 2 }),
);
