import type { Provider } from '@nagumo/core';

export const hinesProviders: readonly Provider[] = [];
