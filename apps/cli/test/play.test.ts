import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { request } from 'node:http';
import { inflateSync } from 'node:zlib';
import { expect, it, onTestFinished } from 'vitest';
import { BIN, DECAY, workplace } from './command.js';

/** The path goes as it is written; `fetch` would tidy it. */
async function get(port, path, options = {}) {
  const [response] = await once(
    request({ host: '127.0.0.1', port, path, ...options }).end(),
    'response',
  );
  return {
    status: response.statusCode,
    headers: response.headers,
    body: (await response.toArray()).join(''),
  };
}

it('play serves the site and the problem, and nothing else, under its own name only', async () => {
  const { path, nagumo } = workplace({ 'decay.yaml': DECAY });
  const server = spawn(process.execPath, [BIN, 'play', path('decay.yaml'), '--json']);
  onTestFinished(() => void server.kill());
  const { hostname, port, pathname } = new URL(JSON.parse(await once(server.stdout, 'data')).url);
  expect(hostname).toBe('127.0.0.1');

  const [, packed] = (await get(port, pathname)).headers.location.split('#problem=');
  expect(String(inflateSync(Buffer.from(packed, 'base64url')))).toBe(DECAY);
  const page = await get(port, '/');
  const script = await get(port, /src="\.(\/assets[^"]+)"/.exec(page.body)[1]);
  expect(script.headers['content-type']).toMatch('text/javascript');
  expect(script.headers['content-security-policy']).toMatch(
    "script-src 'self' 'wasm-unsafe-eval';",
  );

  for (const outside of [
    '/../main.cjs',
    '/%2e%2e/main.cjs',
    '/assets/..%2f..%2fmain.cjs',
    '/..\\main.cjs',
    '/assets',
    '/%',
  ])
    expect((await get(port, outside)).status, outside).toBe(404);
  for (const host of ['elsewhere.test', `localhost.elsewhere.test:${port}`])
    expect((await get(port, pathname, { headers: { host } })).status).toBe(403);
  expect((await get(port, '/', { method: 'POST' })).status).toBe(405);

  const second = nagumo(`play --port ${port}`);
  expect([second.status, second.stderr]).toEqual([2, expect.stringContaining('is in use')]);
});
