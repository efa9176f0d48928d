// Packs the built workspace, and installs from its tarballs as a user would from a registry.
import { execFile } from 'node:child_process';
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { expect } from 'vitest';

export const ROOT = fileURLToPath(new URL('../..', import.meta.url));
export const tool = (name: string) => join(ROOT, 'node_modules/.bin', name);
export const readJson = (...path: string[]) => JSON.parse(readFileSync(join(...path), 'utf8'));

/** The packages and apps, each with its folder from the root. */
export const workspace = ['packages', 'apps'].flatMap((parent) =>
  readdirSync(join(ROOT, parent)).map((child) => {
    const folder = `${parent}/${child}`;
    return { folder, manifest: readJson(ROOT, folder, 'package.json') };
  }),
);
export const published = workspace.filter(({ manifest }) => !manifest.private);

/** As in a new shell: nothing that npm or this checkout added to the environment is left. */
export function cleanEnvironment() {
  const added = /^(npm_(?!config_)|npm_config_(user_agent|local_prefix)$|INIT_CWD$|NODE_PATH$)/;
  const inherited = Object.entries(process.env).filter(([name]) => !added.test(name));
  const folders = process.env.PATH.split(delimiter).filter((folder) => !folder.startsWith(ROOT));
  return { ...Object.fromEntries(inherited), PATH: folders.join(delimiter), NO_COLOR: '1' };
}

/** Demands that a program succeeds, and gives what it printed on stdout. */
export async function run(cwd: string, program: string, ...words: string[]): Promise<string> {
  const options = { cwd, env: cleanEnvironment(), maxBuffer: 2 ** 26 };
  const { error, stdout, stderr } = await new Promise((resolve) =>
    execFile(program, words, options, (error, stdout, stderr) =>
      resolve({ error, stdout, stderr }),
    ),
  );
  expect(error, `${stdout}${stderr}`).toBeNull();
  return stdout;
}

/** Packs some packages of a workspace, and gives the path of each tarball by the package's name. */
export async function pack(root: string, names: readonly string[], destination: string) {
  const filters = names.map((name) => `--filter=${name}`);
  await run(root, tool('pnpm'), ...filters, 'pack', `--pack-destination=${destination}`);
  const files = readdirSync(destination);
  return new Map(
    names.map((name) => {
      const pattern = new RegExp(`^${name.replace('@', '').replace('/', '-')}-\\d.*\\.tgz$`);
      const file = files.find((candidate) => pattern.test(candidate));
      return [name, join(destination, file)];
    }),
  );
}

/** These packages and all of ours that they depend on: what a registry would deliver for them. */
export function withDependencies(...names: string[]): string[] {
  const found = new Set(names);
  for (const name of found) {
    const { manifest } = workspace.find((member) => member.manifest.name === name);
    const ranges = Object.entries({ ...manifest.dependencies, ...manifest.peerDependencies });
    for (const [other, range] of ranges) if (range.startsWith('workspace:')) found.add(other);
  }
  return [...found];
}

/** Makes a project in a new folder. Other people's libraries come from npm's registry. */
export async function install(folder: string, tarballs: readonly string[]) {
  mkdirSync(folder);
  writeFileSync(join(folder, 'package.json'), '{ "type": "module" }');
  const add = (more: readonly string[]) =>
    run(folder, 'npm', 'install', '--prefer-offline', '--no-audit', '--no-fund', ...more);
  await add(tarballs);
  const write = (name: string, text: string) => writeFileSync(join(folder, name), text);
  return {
    folder,
    add,
    write,
    nagumo: (words: string) => run(folder, 'npx', '--no', '--', 'nagumo', ...words.split(' ')),
    /** Runs a module that prints JSON. */
    async evaluate(source: string) {
      return JSON.parse(await run(folder, 'node', '--input-type=module', '--eval', source));
    },
    /** The packages' own declarations are checked too, and without Node's types. */
    async typeCheck(...files: string[]) {
      const compilerOptions = {
        strict: true,
        noEmit: true,
        skipDefaultLibCheck: true,
        target: 'es2022',
        module: 'nodenext',
        lib: ['es2023', 'dom'],
        types: [],
      };
      write('tsconfig.json', JSON.stringify({ compilerOptions, files }));
      await run(folder, tool('tsc'));
    },
  };
}
