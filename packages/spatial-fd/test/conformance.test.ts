import { spaceChecks } from '@nagumo/conformance';
import { plugins, runChecks } from '#test-support';

runChecks(spaceChecks({ plugins, name: 'fd', options: { nodes: 'centres' }, order: 2 }));
