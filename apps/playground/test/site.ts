// The built site as `nagumo play` serves it, in Chromium.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { deflateSync } from 'node:zlib';
import { afterAll, beforeAll, expect, onTestFinished } from 'vitest';
import { launchChromium } from '../../../scripts/test/chromium.js';
import { BIN } from '../../cli/test/command.js';

/** Generous, as it is reached only when a test fails. */
export const PATIENCE = { timeout: 90_000 };

export const linkTo = (text) => `#problem=${deflateSync(text).toString('base64url')}`;

export function useSite() {
  let browser, server, root;
  beforeAll(async () => {
    server = spawn(process.execPath, [BIN, 'play', '--json']);
    root = JSON.parse(await once(server.stdout, 'data')).url;
    browser = await launchChromium();
  });
  afterAll(async () => {
    server?.kill();
    await browser?.close();
  });

  /** It opens paused, as for a user who wants less motion. It may not throw, or reach elsewhere. */
  return async function open(address, options = {}) {
    const url = new URL(address, root);
    const page = await browser.newPage({
      viewport: { width: 1200, height: 700 },
      reducedMotion: 'reduce',
      permissions: ['clipboard-read', 'clipboard-write'],
      ...options,
    });
    page.setDefaultTimeout(PATIENCE.timeout);
    const faults = [];
    page.on('pageerror', (error) => faults.push(error));
    page.on('request', (request) => {
      if (new URL(request.url()).origin !== url.origin) faults.push(request.url());
    });
    onTestFinished(async () => {
      await page.close();
      expect(faults).toEqual([]);
    });
    await page.goto(url.href);
    return page;
  };
}

export const button = (page, name) => page.getByRole('button', { name, exact: true });
export const textOf = async (page) => (await page.locator('.cm-line').allTextContents()).join('\n');
export const timeOn = async (page) =>
  parseFloat((await page.getByRole('timer').innerText()).slice(4));
export const reach = (page, time) =>
  expect.poll(() => timeOn(page), PATIENCE).toBeGreaterThanOrEqual(time);

export async function saved(page, name) {
  const [file] = await Promise.all([
    page.waitForEvent('download'),
    button(page, name).press('Enter'),
  ]);
  return readFileSync(await file.path());
}

/** The rows of the exported table, each by the names of the columns. */
export async function savedRows(page) {
  const [names, ...rows] = String(await saved(page, 'Save CSV'))
    .trim()
    .split('\n')
    .map((line) => line.split(','));
  return rows.map((row) => Object.fromEntries(names.map((name, i) => [name, Number(row[i])])));
}
