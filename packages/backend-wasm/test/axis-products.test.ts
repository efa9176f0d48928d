import { axisProductChecks } from '@nagumo/conformance';
import { it } from 'vitest';
import { openBackend } from './open-backend.js';

for (const check of axisProductChecks(() => openBackend())) it(check.name, () => check.run());
