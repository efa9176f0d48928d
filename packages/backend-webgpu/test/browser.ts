import { afterAll, beforeAll } from 'vitest';
import { openInChromium } from '../../../scripts/test/chromium.js';

/** SwiftShader computes on the processor, so it shows whether results are right but not how fast. */
const SWIFTSHADER = ['--enable-unsafe-webgpu', '--use-webgpu-adapter=swiftshader'];

/** Gives the tests around it one page, and calls the exports of page.ts there. */
export function usePage(flags = SWIFTSHADER) {
  let page;
  beforeAll(async () => {
    page = await openInChromium(new URL('page.ts', import.meta.url), { flags });
  });
  afterAll(() => page?.close());
  return (name, ...args) => page.call(name, ...args);
}
