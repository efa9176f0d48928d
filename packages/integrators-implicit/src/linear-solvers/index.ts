import type { Provider } from '@nagumo/core';
import { banded, supplied } from './banded.js';
import { dense } from './dense.js';
import { krylovSolvers } from './krylov.js';

export const linearSolvers: readonly Provider[] = [dense, banded, supplied, ...krylovSolvers];
