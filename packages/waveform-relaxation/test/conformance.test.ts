import { describe } from 'vitest';
import { quickChecks, runChecks } from '#test-support';

describe.each(['wr-picard', 'wr-jacobi', 'wr-gauss-seidel'])('%s', (name) => {
  runChecks(quickChecks(name));
});
