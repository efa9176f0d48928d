// Versioning, tried on a copy of the manifests. Nothing is published.
import { cpSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, it, onTestFinished } from 'vitest';
import { pack, readJson, ROOT, run, tool, workspace } from './tarballs';

it('changesets gives all packages one version, and packing turns it into their ranges', async () => {
  const copy = mkdtempSync(join(tmpdir(), 'nagumo-release-'));
  onTestFinished(() => rmSync(copy, { recursive: true, force: true }));
  const manifests = workspace.map(({ folder }) => `${folder}/package.json`);
  for (const path of ['package.json', 'pnpm-workspace.yaml', '.changeset', ...manifests]) {
    cpSync(join(ROOT, path), join(copy, path), { recursive: true });
  }
  symlinkSync(join(ROOT, 'node_modules'), join(copy, 'node_modules'));
  await run(copy, 'git', 'init', '--quiet');

  async function release(bump) {
    const changeset = `---\n'@nagumo/core': ${bump}\n---\n\nA ${bump} change.\n`;
    writeFileSync(join(copy, '.changeset/trial.md'), changeset);
    await run(copy, tool('changeset'), 'version');
    const versions = new Set(manifests.map((path) => readJson(copy, path).version));
    expect(versions.size).toBe(1);
    return [...versions][0].split('.').map(Number);
  }
  // This one takes the repository's own changesets along.
  const [major, minor] = await release('patch');
  expect(major).toBeGreaterThan(0);
  // That core is a peer of the plug-ins must not make this a major release.
  expect(await release('minor')).toEqual([major, minor + 1, 0]);
  expect(readFileSync(join(copy, 'packages/core/CHANGELOG.md'), 'utf8')).toMatch('A minor change');

  // pnpm reads the versions of a package's dependencies through its links, which are relative.
  const links = 'packages/spatial-fd/node_modules/@nagumo';
  cpSync(join(ROOT, links), join(copy, links), { recursive: true, verbatimSymlinks: true });
  const [tarball] = (await pack(copy, ['@nagumo/spatial-fd'], join(copy, 'packed'))).values();
  const packed = JSON.parse(await run(copy, 'tar', '-xzOf', tarball, 'package/package.json'));
  const version = `${major}.${minor + 1}.0`;
  expect(packed.peerDependencies).toEqual({ '@nagumo/core': `^${version}` });
  // Only the very same version is sure to have the internal entry that the plug-in was built on.
  expect(packed.dependencies['@nagumo/numerics']).toBe(version);
});
