import { spaceChecks } from '@nagumo/conformance';
import { describe } from 'vitest';
import { plugins, runChecks } from '#test-support';

describe.each(['centres', 'vertices'])('on %s', (nodes) => {
  runChecks(spaceChecks({ plugins, name: 'fd', options: { nodes }, order: 2 }));
});
