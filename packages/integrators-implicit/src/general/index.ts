import type { Provider } from '@nagumo/core';

export const generalProviders: readonly Provider[] = [];
