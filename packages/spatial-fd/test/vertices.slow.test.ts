import { spaceChecks } from '@nagumo/conformance';
import { plugins, runChecks } from '#test-support';

runChecks(spaceChecks({ plugins, name: 'fd', options: { nodes: 'vertices' }, order: 2 }));
