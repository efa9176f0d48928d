import type { Backend } from '@nagumo/core';
import type { Check } from '../check.js';
import { accessChecks } from './kernel-access-checks.js';
import { formulaChecks } from './kernel-formula-checks.js';

/** What the kernels of every double-precision backend must do. Each check gets a new backend. */
export function kernelChecks(createBackend: () => Backend): Check[] {
  return Object.entries({ ...accessChecks, ...formulaChecks }).map(([name, check]) => ({
    name,
    run: () => check(createBackend()),
  }));
}
