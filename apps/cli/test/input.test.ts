import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { HEAT, workplace } from './command';

test('a mistake in a file is shown with its place, its line and a remedy', () => {
  const { nagumo } = workplace({ 'heat.yaml': HEAT.replace('laplacian', 'laplacain') });
  const { status, stderr } = nagumo('run heat.yaml');
  expect(status).toBe(2);
  expect(stderr.trimEnd().split('\n')).toEqual([
    expect.stringMatching(/^heat.yaml:4:6: error: .*"laplacain"/),
    '  4 |   u: laplacain(u)',
    '    |      ^',
    expect.stringContaining('"laplacian"'),
  ]);
});

test.each([
  ['run grey-scot', /Did you mean "gray-scott"/],
  ['run heat.yml', /Did you mean "heat.yaml"/],
  ['run .', /is a folder/],
  ['run heat.yaml --set k', /name=value/],
  ['run heat.yaml --integrator krogstadt', /Did you mean "krogstad"/],
  ['run heat.yaml --tolerence 1', /Did you mean --tolerance/],
  ['run heat.yaml --no-output --out x', /cannot be used with/],
  ['run heat.yaml --set initial.u=log(x-1)', /not finite/],
  ['run heat.yaml --out heat.yaml/x', /Cannot write/],
  ['run heat.yaml --plugin absent', /"absent" was not found/],
  ['run gray-scott --set grid=40000', /memory/],
  ['heat.yaml', /nagumo run heat.yaml/],
  ['run heat.yaml k=2', /--set k=2/],
  ['run heat.yaml --set k=2,grid=8', /repeat the flag/],
  ['run heat.yaml --set dt=0.1', /Did you mean "solver.dt"/],
  ['list fishr', /Did you mean "fisher"/],
  ['', /Usage/],
])('"nagumo %s" exits 2 with a message, and leaves nothing', (words, message) => {
  const { nagumo, path } = workplace({ 'heat.yaml': HEAT });
  const { status, stdout, stderr } = nagumo(words);
  expect([status, stdout]).toEqual([2, '']);
  expect(stderr).toMatch(message);
  expect(stderr).not.toMatch(/^\s+at /m);
  expect(readdirSync(path())).toEqual(['heat.yaml']);
});

test('explain gives the plan, the split and a reason for each loser', () => {
  const { nagumo } = workplace({ 'heat.yaml': HEAT });
  const { plan, split, declined } = JSON.parse(
    nagumo('explain heat.yaml --space fd --json').stdout,
  );
  expect(plan.space).toBe('fd');
  expect(split[1]).toEqual({ field: 'u', linear: expect.stringContaining('(u)'), rest: '0' });
  expect(declined).toContainEqual({
    role: 'space',
    name: 'spectral',
    reason: expect.stringContaining('fd'),
  });
  expect(nagumo('explain heat.yaml').stdout).toMatch(/Chosen[^]*spectral[^]*Not chosen[^]*fd/);
});

test('a listed model, saved as PowerShell saves it, is the same problem', () => {
  const { nagumo } = workplace();
  const { models, integrators } = JSON.parse(nagumo('list --json').stdout);
  expect(models[0].name).toBe('gray-scott');
  expect(integrators.map(({ name }) => name)).toContain('rk4');

  const text = `\ufeff${nagumo('list gray-scott').stdout.replaceAll('\n', '\r\n')}`;
  const copy = workplace({ 'mine.yaml': Buffer.from(text, 'utf16le') }).nagumo('explain mine.yaml');
  expect(copy).toMatchObject({ status: 0, stdout: nagumo('explain gray-scott').stdout });
});

test('names and titles neither steer the terminal nor lead out of the result', () => {
  const names = 'title: "../\\e[2J"\noutputs: { "=\\e[31m/../../a": u }\n';
  const { nagumo, path } = workplace({ 'heat.yaml': HEAT + names });
  const { status, stdout, stderr } = nagumo('run heat.yaml --out out');
  expect(status).toBe(0);
  expect(stdout + stderr).toContain('[31m');
  expect(stdout + stderr).not.toContain('\x1b');
  expect(readdirSync(path()).sort()).toEqual(['heat.yaml', 'out']);
  expect(readFileSync(path('out/probes.csv'), 'utf8')).toContain(",'=");
});

test('--version and --help succeed, and the manual names every flag of run', () => {
  const read = (path) => readFileSync(new URL(path, import.meta.url), 'utf8');
  const { nagumo } = workplace();
  const { version } = JSON.parse(read('../package.json'));
  expect(nagumo('--version')).toMatchObject({ status: 0, stdout: `${version}\n` });

  const { status, stdout } = nagumo('run --help');
  const ownFlags = stdout.split('Solver options')[0].match(/--[a-z-]+/g);
  expect(status).toBe(0);
  for (const flag of ownFlags) expect(read('../../../docs/commands.md')).toContain(flag);
});
