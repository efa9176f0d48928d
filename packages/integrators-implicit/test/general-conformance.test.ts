import { describe } from 'vitest';
import { quickChecks, runChecks } from '#test-support';

describe.each(['radau5', 'hybrid-block'])('%s', (name) => {
  runChecks(quickChecks(name));
});
