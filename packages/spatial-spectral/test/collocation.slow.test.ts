import { spaceChecks } from '@nagumo/conformance';
import { plugins, runChecks } from '#test-support';

// Explicit steps shrink like N⁻⁴, and coarser grids show the convergence as well.
runChecks(spaceChecks({ plugins, name: 'chebyshev', order: Infinity, refinement: 0.6 }));
runChecks(spaceChecks({ plugins, name: 'sinc', order: Infinity }));
