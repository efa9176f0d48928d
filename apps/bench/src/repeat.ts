import { wasm } from '@nagumo/backend-wasm';
import { exponential } from '@nagumo/integrators-exp';
import { spectral } from '@nagumo/spatial-spectral';
import { grayScott } from './benchmarks/gray-scott.js';
import { simulation } from './harness/simulation.js';

/** Many brief runs, each from its text, so that whatever one leaves behind adds up. */
export async function repeat(count: number): Promise<void> {
  const run = simulation([spectral, exponential, wasm], grayScott(64, 2, '{ dt: 1 }'));
  for (let done = 0; done < count; done++) await run();
}
