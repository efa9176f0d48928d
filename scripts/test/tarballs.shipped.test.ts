// What users receive: packed packages, installed with npm in empty folders outside the repository.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { gzipSync } from 'node:zlib';
import { build } from 'esbuild';
import { publint } from 'publint';
import { formatMessage } from 'publint/utils';
import ts from 'typescript';
import { afterAll, beforeAll, describe, expect, it, onTestFinished } from 'vitest';
import { openInChromium } from './chromium';
import { install, pack, published, readJson, ROOT, run, withDependencies } from './tarballs';

const EXAMPLE = '@nagumo/example-plugin';
const names = published.map(({ manifest }) => manifest.name);
const top = mkdtempSync(join(tmpdir(), 'nagumo-tarballs-'));
let tarballs;

beforeAll(async () => {
  tarballs = await pack(ROOT, [...names, EXAMPLE], join(top, 'tarballs'));
});
afterAll(() => rmSync(top, { recursive: true, force: true }));

const project = (folder, packages) =>
  install(
    join(top, folder),
    packages.map((name) => tarballs.get(name)),
  );

const HEAT = `
equations: { u: laplacian(u) - u^2, v: laplacian(v) }
domain: { x: [0, 2*pi] }
grid: 16
boundary: periodic
initial: { u: 1, v: cos(x) }
time: { end: 1, every: 1 }
`;

/** u = 1/(1 + t) and v = exp(−t) cos x, at x = 0 and t = 1. */
function expectSolution([u, v], digits = 5) {
  expect(u).toBeCloseTo(1 / 2, digits);
  expect(v).toBeCloseTo(Math.exp(-1), digits);
}

/** A module, valid as JavaScript and as TypeScript, around a line that makes `solver`. */
const programWith = (imports) => `${imports}
export async function solve() {
  const values = [];
  for await (const { fields } of solver.run(parseProblem(${JSON.stringify(HEAT)}))) {
    values.push([fields.u[0], fields.v[0]]);
  }
  return values[1];
}
`;
const SOLVE = "import { solve } from './solve.js'; console.log(JSON.stringify(await solve()));";
const MISUSE = '// @ts-expect-error: were the types missing, this would pass\nsolver.run(1);';

/** Bundles solve.js for a browser and runs it in Chromium. Gives kB, minified and gzipped. */
async function checkInBrowser({ folder }) {
  const outfile = join(folder, 'bundle.js');
  const entryPoints = [join(folder, 'solve.js')];
  await build({ entryPoints, outfile, bundle: true, minify: true, format: 'esm' });
  const browser = await openInChromium(pathToFileURL(outfile));
  try {
    expectSolution(await browser.call('solve'));
  } finally {
    await browser.close();
  }
  const bundle = readFileSync(outfile);
  return [bundle.length / 1000, gzipSync(bundle).length / 1000];
}

function expectStatedSizes(row, sizes) {
  const page = readFileSync(join(ROOT, 'apps/nagumo/README.md'), 'utf8');
  const line = page.split('\n').find((text) => text.startsWith(`| ${row}`));
  const stated = [...line.matchAll(/(\d+) kB/g)].map(([, size]) => Number(size));
  sizes.forEach((size, i) =>
    expect(Math.abs(size / stated[i] - 1), `${sizes} kB, against ${line}`).toBeLessThan(0.1),
  );
}

describe('each tarball', () => {
  it.each(names)('%s passes publint, and holds its licence and README', async (name) => {
    const tarball = new Uint8Array(readFileSync(tarballs.get(name))).buffer;
    const { messages, pkg } = await publint({ pack: { tarball }, level: 'warning' });
    expect(messages.map((message) => formatMessage(message, pkg))).toEqual([]);
    const files = (await run(top, 'tar', '-tzf', tarballs.get(name))).split('\n');
    expect(files).toEqual(expect.arrayContaining(['package/LICENSE', 'package/README.md']));
  });

  it.each(published)('$folder lists all that it imports, and core as a peer', (member) => {
    const { dependencies = {}, peerDependencies = {}, name } = member.manifest;
    const dist = join(ROOT, member.folder, 'dist');
    const imported = readdirSync(dist)
      .filter((file) => /\.[jt]s$/.test(file))
      .flatMap((file) => ts.preProcessFile(readFileSync(join(dist, file), 'utf8')).importedFiles)
      .map(({ fileName }) => /^(@[^/]+\/)?[^/]+/.exec(fileName)[0])
      .filter((other) => !/^(\.|node:)/.test(other));
    const listed = Object.keys({ ...dependencies, ...peerDependencies });
    expect(imported.filter((other) => !listed.includes(other))).toEqual([]);
    // Only nagumo brings core along. The rest share the user's copy.
    expect('@nagumo/core' in dependencies).toBe(name === 'nagumo');
  });
});

describe('six packages alone', () => {
  const SIX = 'backend-js core equations integrators-exp numerics spatial-spectral'.split(' ');
  const imports = `
    import { js } from '@nagumo/backend-js';
    import { createSolver } from '@nagumo/core';
    import { parseProblem } from '@nagumo/equations';
    import { exponential } from '@nagumo/integrators-exp';
    import { spectral } from '@nagumo/spatial-spectral';
    const solver = createSolver([js, spectral, exponential]);`;
  let small;

  beforeAll(async () => {
    small = await project(
      'small',
      SIX.map((name) => `@nagumo/${name}`),
    );
    small.write('solve.js', programWith(imports));
  });

  it('need no other of ours, and solve a problem', async () => {
    expect(readdirSync(join(small.folder, 'node_modules/@nagumo'))).toEqual(SIX);
    expectSolution(await small.evaluate(SOLVE));
  });

  it('have types', async () => {
    small.write('typed.ts', programWith(imports) + MISUSE);
    await small.typeCheck('typed.ts');
  });

  it('run in a browser, in a bundle of the stated size', async () => {
    expectStatedSizes('The six', await checkInBrowser(small));
  });

  it('name the package to install for what they lack', async () => {
    const packageFor = {
      'solver: { integrator: rk4 }': 'integrators-rk',
      'solver: { space: fd }': 'spatial-fd',
      'solver: { backend: wasm }': 'backend-wasm',
      'noise: { u: 0.1 }': 'integrators-rk',
      'mask: x < 3': 'spatial-fd',
    };
    const texts = Object.keys(packageFor).map((line) => HEAT + line);
    const messages = await small.evaluate(`${imports}
      console.log(JSON.stringify(${JSON.stringify(texts)}.map((text) => {
        try { solver.run(parseProblem(text)); } catch (error) { return error.message; }
      })));`);
    expect(messages).toEqual(
      Object.values(packageFor).map((name) => expect.stringContaining(`install @nagumo/${name}.`)),
    );
  });
});

describe('nagumo', () => {
  const imports = "import { parseProblem, solver } from 'nagumo';";
  const RUN = 'run heat.yaml --json';
  const peaksOf = (json) => ['u', 'v'].map((field) => JSON.parse(json).fields[field].max[1]);
  let whole;

  beforeAll(async () => {
    whole = await project('whole', withDependencies('nagumo'));
    whole.write('solve.js', programWith(imports));
    whole.write('heat.yaml', HEAT);
  });

  it('gives the command', async () => {
    const { version } = readJson(whole.folder, 'node_modules/nagumo/package.json');
    expect(await whole.nagumo('--version')).toBe(`${version}\n`);
    expectSolution(peaksOf(await whole.nagumo(RUN)));
    const picture = readFileSync(join(whole.folder, 'results/heat/fields.png'), 'latin1');
    expect(picture.slice(1, 4)).toBe('PNG');
  });

  it('serves the playground', async () => {
    const server = spawn(join(whole.folder, 'node_modules/.bin/nagumo'), ['play', '--json']);
    onTestFinished(() => server.kill());
    const [printed] = await Promise.race([once(server.stdout, 'data'), once(server, 'exit')]);
    const { url } = JSON.parse(printed);
    const [, script] = /<script[^>]* src="(.*?)"/.exec(await (await fetch(url)).text());
    expect((await fetch(new URL(script, url))).status).toBe(200);
  });

  it('gives the import, in Node and in a browser', async () => {
    expectSolution(await whole.evaluate(SOLVE));
    expectStatedSizes('`nagumo`', await checkInBrowser(whole));
  });

  describe('with the other packages and the example plug-in', () => {
    beforeAll(async () => {
      const rest = [...tarballs].filter(([name]) => !withDependencies('nagumo').includes(name));
      await whole.add(rest.map(([, tarball]) => tarball));
    });

    it("has types for every entry, which suffice for the example's source", async () => {
      const entries = published.flatMap(({ manifest: { name, exports } }) =>
        Object.keys(exports)
          .filter((subpath) => exports[subpath].types)
          .map((subpath) => name + subpath.slice(1)),
      );
      const all = entries.map((entry, i) => `export * as entry${i} from '${entry}';`).join('\n');
      whole.write('entries.js', all);
      whole.write('typed.ts', `${programWith(imports)}${MISUSE}\n${all}`);
      await whole.typeCheck('typed.ts', `node_modules/${EXAMPLE}/src/index.ts`);
      await run(whole.folder, 'node', 'entries.js');
    });

    it('the example passes conformance', async () => {
      const passed = await whole.evaluate(`
        import { integratorChecks } from '@nagumo/conformance';
        import { rungeKuttaChebyshev } from '${EXAMPLE}';
        import { plugins } from 'nagumo';
        const only = /nonlinear ODE .point|cable .(fd|chebyshev)|line .spectral/;
        const checks = integratorChecks({ plugins: [...plugins, rungeKuttaChebyshev], name: 'rkc', only });
        for (const check of checks) await check.run();
        console.log(JSON.stringify(checks.map(({ name }) => name)));`);
      for (const space of ['point', 'fd', 'spectral', 'chebyshev']) {
        expect(passed).toContainEqual(expect.stringMatching(`has order 2 .*\\(${space}\\)`));
      }
    });

    it('the example loads with --plugin, and is weighed', async () => {
      const result = await whole.nagumo(`${RUN} --no-output --plugin ${EXAMPLE} --integrator rkc`);
      expectSolution(peaksOf(result), 3);
      const explained = await whole.nagumo(`explain heat.yaml --plugin ${EXAMPLE}`);
      expect(explained).toMatch(/rkc +[\d.]+× the cost: order 2.* stages/);
    });

    it("the guide's integrator has under 40 lines, passes the guide's checks, and runs", async () => {
      const guide = readFileSync(join(ROOT, 'docs/writing-a-plug-in.md'), 'utf8');
      const [plugin, checks] = [...guide.matchAll(/```js\n(.*?)\n```/gs)].map(([, text]) => text);
      expect(plugin.split('\n').length).toBeLessThan(40);
      whole.write('midpoint.mjs', plugin);
      whole.write('check.mjs', checks);
      expect(await run(whole.folder, 'node', 'check.mjs')).toMatch(
        /has order 2 on a periodic line/,
      );
      const flags = '--no-output --plugin ./midpoint.mjs --integrator midpoint';
      expectSolution(peaksOf(await whole.nagumo(`${RUN} ${flags}`)), 3);
    });
  });
});
