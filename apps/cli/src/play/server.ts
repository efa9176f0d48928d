import { readdirSync, readFileSync } from 'node:fs';
import { createServer, type IncomingMessage, type OutgoingHttpHeaders } from 'node:http';
import type { AddressInfo } from 'node:net';
import { extname, join } from 'node:path';
import { NagumoError } from '@nagumo/core';

const LOOPBACK = '127.0.0.1';
/** A page elsewhere can point its own name at this machine, but it cannot choose this header. */
const OWN_HOST = /^(127\.0\.0\.1|localhost)(:\d+)?$/i;
/** Leads to the site with the problem in its address, which would be too long to print. */
const OPENING = '/open';

const TYPES: Readonly<Record<string, string>> = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript; charset=utf-8',
  '.css': 'text/css; charset=utf-8',
  '.txt': 'text/plain; charset=utf-8',
  '.svg': 'image/svg+xml',
};

type Answer = [status: number, headers: OutgoingHttpHeaders, body?: Buffer | string];

/** By address. Requests are only looked up among these, so none can name another file. */
function filesIn(folder: string, address = ''): [string, Buffer][] {
  return readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
    const [path, own] = [join(folder, entry.name), `${address}/${entry.name}`];
    return entry.isDirectory() ? filesIn(path, own) : [[own, readFileSync(path)]];
  });
}

/** The page's own policy. As a header it binds the workers too, and can forbid framing. */
function policyOf(page: string): string {
  const policy = /content="(default-src[^"]*)"/.exec(page)?.[1];
  if (!policy) throw new Error('The playground was built without its security policy.');
  return `${policy}; frame-ancestors 'none'`;
}

function refusalOf(error: NodeJS.ErrnoException, port: number): Error {
  const fault = { EADDRINUSE: 'is in use', EACCES: 'is not open to this user' }[error.code ?? ''];
  const remedy = 'Choose another, or leave out --port.';
  return fault ? new NagumoError('input', `Port ${port} ${fault}.`, { remedy }) : error;
}

/** Serves a folder to this machine alone, and returns the address that opens it at the fragment. */
export async function serve(folder: string, port: number, fragment?: string): Promise<string> {
  const files = new Map(filesIn(folder));
  const always = {
    'content-type': TYPES['.txt'],
    'content-security-policy': policyOf(String(files.get('/index.html'))),
    'x-content-type-options': 'nosniff',
    'cache-control': 'no-cache',
  };

  function answer({ headers, method, url = '' }: IncomingMessage): Answer {
    if (!OWN_HOST.test(headers.host ?? '')) return [403, {}, 'Use 127.0.0.1 or localhost.'];
    if (method !== 'GET' && method !== 'HEAD') return [405, { allow: 'GET, HEAD' }];
    const [path] = url.split('?');
    if (path === OPENING) return [302, { location: `./${fragment ?? ''}` }];
    const name = path === '/' ? '/index.html' : path;
    const type = TYPES[extname(name)] ?? 'application/octet-stream';
    return files.has(name)
      ? [200, { 'content-type': type }, files.get(name)]
      : [404, {}, 'Not found.'];
  }

  const server = createServer((request, response) => {
    const [status, headers, body] = answer(request);
    response.writeHead(status, { ...always, ...headers }).end(body);
  });
  await new Promise<void>((listening, fail) => {
    server.once('error', (error) => fail(refusalOf(error, port))).listen(port, LOOPBACK, listening);
  });
  const bound = server.address() as AddressInfo;
  return `http://${bound.address}:${bound.port}${fragment ? OPENING : '/'}`;
}
