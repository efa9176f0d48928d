// Runs a module of the workspace in Chromium, on a page served from this machine.
import { existsSync } from 'node:fs';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { delimiter, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { chromium } from 'playwright-core';
import { build, type Rolldown } from 'vite';

const PACKAGES = fileURLToPath(new URL('../../packages', import.meta.url));

/** The browser is to reach for nothing but the page. */
const QUIET_FLAGS = [
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
  '--no-first-run',
];

/** These give a page SharedArrayBuffer. */
const ISOLATING_HEADERS = {
  'cross-origin-opener-policy': 'same-origin',
  'cross-origin-embedder-policy': 'require-corp',
};

export interface PageOptions {
  readonly flags?: readonly string[];
  /** Whether the page is cross-origin isolated. */
  readonly isolated?: boolean;
}

function chromiumOnPath(): string {
  const folders = (process.env.PATH ?? '').split(delimiter);
  const found = ['chromium', 'chromium-browser']
    .flatMap((name) => folders.map((folder) => join(folder, name)))
    .find((path) => existsSync(path));
  if (!found)
    throw new Error('This test needs chromium on PATH (on Debian: the package chromium).');
  return found;
}

export function launchChromium(flags: readonly string[] = []) {
  return chromium.launch({ executablePath: chromiumOnPath(), args: [...QUIET_FLAGS, ...flags] });
}

/** The scripts of a module and of all that it imports, by their paths. It is /entry.js itself. */
async function bundle(entry: URL): Promise<Map<string, string | Uint8Array>> {
  const [{ output }] = (await build({
    configFile: false,
    logLevel: 'error',
    resolve: {
      alias: [
        { find: '@nagumo/io/browser', replacement: `${PACKAGES}/io/src/browser.ts` },
        { find: /^@nagumo\/([a-z-]+)$/, replacement: `${PACKAGES}/$1/src/index.ts` },
      ],
    },
    build: {
      write: false,
      minify: false,
      lib: { entry: fileURLToPath(entry), formats: ['es'], fileName: () => 'entry.js' },
    },
  })) as Rolldown.RolldownOutput[];
  return new Map(
    output.map((file) => [`/${file.fileName}`, file.type === 'chunk' ? file.code : file.source]),
  );
}

/** Opens a page, whose `call` runs an export of the module there and returns its result. */
export async function openInChromium(entry: URL, { flags = [], isolated }: PageOptions = {}) {
  const scripts = await bundle(entry);
  const server = createServer(({ url = '/' }, response) => {
    const body = url === '/' ? '<!doctype html><title>Test</title>' : scripts.get(url);
    response.writeHead(body === undefined ? 404 : 200, {
      'content-type': url === '/' ? 'text/html' : 'text/javascript',
      ...(isolated && ISOLATING_HEADERS),
    });
    response.end(body);
  });
  await new Promise<void>((listening) => server.listen(0, '127.0.0.1', listening).unref());

  const browser = await launchChromium(flags);
  const page = await browser.newPage();
  await page.goto(`http://localhost:${(server.address() as AddressInfo).port}/`);
  // As text, since vitest would rewrite an `import()` in a function.
  const exported = await page.evaluateHandle('import("/entry.js").then((all) => ({ ...all }))');
  return {
    page,
    call: (name: string, ...args: unknown[]) =>
      exported.evaluate((all, call) => all[call.name](...call.args), { name, args }),
    async close() {
      await browser.close();
      server.close();
    },
  };
}
