// These need Chromium.
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { openInChromium } from '../../../scripts/test/chromium.js';
import { AMPLITUDE } from './scenario.js';

async function openPage(isolated) {
  const tab = await openInChromium(new URL('scenario.ts', import.meta.url), { isolated });
  onTestFinished(tab.close);
  const started = [];
  tab.page.on('worker', (worker) => started.push(worker));
  // So that the default is the same on any machine.
  await tab.page.evaluate(() =>
    Object.defineProperty(navigator, 'hardwareConcurrency', { value: 4 }),
  );
  return { ...tab, started };
}

/** As a page does that keeps its own thread free. */
const IN_A_WORKER = `new Promise((resolve, reject) => {
  const source = 'import { runWave } from "' + location.origin + '/entry.js";' +
    'runWave(2).then(postMessage, (error) => postMessage(error.message))';
  const url = URL.createObjectURL(new Blob([source], { type: 'text/javascript' }));
  const worker = new Worker(url, { type: 'module' });
  worker.onmessage = ({ data }) => (worker.terminate(), resolve(data));
  worker.onerror = ({ message }) => reject(new Error(message));
})`;

describe('a cross-origin-isolated page', () => {
  it('shares a run with workers, from its own thread or a worker, and ends them', async () => {
    const { call, page, started } = await openPage(true);
    const alone = await call('runWave', 1);
    expect(alone.amplitude).toBeCloseTo(AMPLITUDE, 11);
    expect(started).toHaveLength(0);

    const [asked, unasked] = [await call('runWave', 3), await call('runWave')];
    expect(started).toHaveLength(2 + 1);
    await vi.waitFor(() => expect(page.workers()).toEqual([]), { timeout: 30_000 });
    const nested = await page.evaluate(IN_A_WORKER);
    expect([asked, unasked, nested]).toMatchObject(
      [3, 2, 2].map((threads) => ({ threads, bits: alone.bits })),
    );
    for (const { share } of [asked, unasked, nested]) expect(share).toBeGreaterThan(0);
  });

  it('ends the run with an error when a worker throws', async () => {
    const { call, page } = await openPage(true);
    await page.evaluate(() => {
      const fault =
        'WebAssembly.Instance = class { exports = { sweep() { throw new Error("broken"); } } };';
      const Original = Blob;
      globalThis.Blob = function (parts, options) {
        return new Original([fault, ...parts], options);
      };
    });
    await expect(call('runWave', 2)).rejects.toThrow('A worker thread died');
    await vi.waitFor(() => expect(page.workers()).toEqual([]), { timeout: 30_000 });
  });

  it('goes on alone if its policy forbids workers, unless they were asked for', async () => {
    const { call, page } = await openPage(true);
    await page.evaluate(() => {
      document.head.innerHTML = `<meta http-equiv="Content-Security-Policy" content="worker-src 'self'">`;
    });
    expect(await call('runWave')).toMatchObject({
      amplitude: expect.closeTo(AMPLITUDE, 11),
      share: 0,
      warnings: [expect.stringContaining('could not start')],
    });
    await expect(call('runWave', 2)).rejects.toThrow('could not start');
  });
});

it('any other page runs on one thread, and warns if more were asked for', async () => {
  const { call, started } = await openPage(false);
  const alone = { threads: 1, amplitude: expect.closeTo(AMPLITUDE, 11) };
  expect(await call('runWave')).toMatchObject({ ...alone, warnings: [] });
  expect(await call('runWave', 2)).toMatchObject({
    ...alone,
    warnings: [expect.stringContaining('cross-origin-isolated')],
  });
  expect(started).toEqual([]);
});
