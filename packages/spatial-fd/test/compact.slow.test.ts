import { spaceChecks } from '@nagumo/conformance';
import { plugins, runChecks } from '#test-support';

// The closures span seven nodes, so the order shows only from about twenty nodes on.
runChecks(spaceChecks({ plugins, name: 'compact', order: 6, refinement: 1.34 }));
runChecks(spaceChecks({ plugins, name: 'fd-one-sided', order: 2 }));
