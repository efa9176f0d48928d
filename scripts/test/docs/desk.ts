// Where the examples run: a folder for each page, with the built packages and the command installed.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, dirname, join } from 'node:path';
import { expect } from 'vitest';
import { manifestOf, pages, ROOT, workspaces, type Page } from './pages.js';
import { readerFiles } from './reader-files.js';

const namedFiles = ({ blocks }: Page) =>
  blocks.filter(({ fileName }) => fileName).map(({ fileName, text }) => [fileName, `${text}\n`]);

export function createDesk() {
  const top = mkdtempSync(join(tmpdir(), 'nagumo-docs-'));
  const bin = join(top, 'node_modules/.bin');
  const link = (target: string, path: string) => {
    mkdirSync(dirname(path), { recursive: true });
    symlinkSync(join(ROOT, target), path);
  };
  for (const folder of workspaces) link(folder, join(top, 'node_modules', manifestOf(folder).name));
  link('apps/cli/bin/nagumo.js', join(bin, 'nagumo'));
  writeFileSync(join(top, 'package.json'), '{ "type": "module" }');

  const common = [...Object.entries(readerFiles()), ...pages.flatMap(namedFiles)];
  const env = { ...process.env, NO_COLOR: '1', PATH: bin + delimiter + process.env.PATH };
  const folders = new Map<Page, string>();

  /** A page may use the files that other pages show, and its own win. */
  function folderOf(page: Page): string {
    if (!folders.has(page)) {
      const folder = join(top, page.path.replaceAll('/', '-'));
      mkdirSync(folder);
      for (const [name, content] of new Map([...common, ...namedFiles(page)])) {
        writeFileSync(join(folder, name), content);
      }
      folders.set(page, folder);
    }
    return folders.get(page);
  }

  /** Demands that a line of shell succeeds, and gives all that it printed. */
  async function run(line: string, cwd = top): Promise<string> {
    const isServer = /^nagumo play(?! --help)/.test(line);
    const script = isServer ? `exec ${line}` : line;
    const child = spawn('bash', ['-eo', 'pipefail', '-c', script], { cwd, env, timeout: 600_000 });
    let output = '';
    let hasServed = false;
    for (const stream of [child.stdout, child.stderr]) {
      stream.setEncoding('utf8').on('data', (text) => {
        output += text;
        // A server has succeeded once it gives its address.
        if (isServer && output.includes('http://')) hasServed ||= child.kill();
      });
    }
    const [code] = await once(child, 'close');
    expect(isServer ? hasServed : code === 0, `${line}\n${output}`).toBe(true);
    return output;
  }

  return { folderOf, run, remove: () => rmSync(top, { recursive: true, force: true }) };
}

export type Desk = ReturnType<typeof createDesk>;
