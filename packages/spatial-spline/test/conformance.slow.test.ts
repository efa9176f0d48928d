import { spaceChecks } from '@nagumo/conformance';
import { plugins, runChecks } from '#test-support';

// The error at a probe depends on its place within a cell, which blurs the order on coarse grids.
runChecks(spaceChecks({ plugins, name: 'spline', order: 4, refinement: 1.17 }));
