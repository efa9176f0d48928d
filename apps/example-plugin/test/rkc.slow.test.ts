import { integratorChecks } from '@nagumo/conformance';
import { plugins, runChecks } from '#test-support';
import { rungeKuttaChebyshev } from '../src/index';

runChecks(integratorChecks({ plugins: [...plugins, rungeKuttaChebyshev], name: 'rkc' }));
