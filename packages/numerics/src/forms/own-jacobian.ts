import { defineCapability } from '@nagumo/core';
import type { SparseJacobian } from './sparse-jacobian.js';

/**
 * From a space whose unknowns are not the fields, so that no restatement yields its Jacobian. The
 * matrix is a narrow band.
 */
export const ownJacobian = defineCapability<SparseJacobian>(
  'own-jacobian',
  'a space that supplies its own Jacobian',
);
