import { once } from 'node:events';
import { existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { text } from 'node:stream/consumers';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { BIN, workplace } from './command';
import { ARRAY_LIMIT, obstacle, startCluster } from './slurm-cluster';
import { eventually, expectEuler, FICKLE_FILES, FICKLE_SWEEP } from './sweep-fixtures';

const reasonToSkip = obstacle();
if (reasonToSkip) process.stderr.write(`Skipping the tests on Slurm: ${reasonToSkip}.\n`);

describe.skipIf(reasonToSkip)('a sweep on Slurm', () => {
  let cluster;
  beforeAll(async () => void (cluster = await startCluster()));
  afterAll(() => cluster?.stop());

  const sweep = (...flags) => [
    process.execPath,
    BIN,
    ...FICKLE_SWEEP.split(' '),
    '--slurm',
    ...flags,
  ];
  const queue = () => cluster.run(['squeue', '--noheader', '--format=%F']).stdout.trim();
  const jobIn = (folder) => JSON.parse(readFileSync(`${folder}/slurm/job.json`, 'utf8')).id;

  test('keeps to the array limit, outlasts a killed task, and resubmits only its cases', async () => {
    const { path } = workplace({ ...FICKLE_FILES, 'hold-5': '' });
    const words = sweep(
      '--vary',
      'k=1..8',
      '--out',
      's',
      '--sbatch',
      '-p other',
      '--sbatch=--time=7',
    );
    const submitter = cluster.start(words, path());
    const [output, exit] = [text(submitter.stdout), once(submitter, 'exit')];
    await eventually(() => existsSync(path('began-5')));
    // Task 1 has the cases 2, 5 and 8.
    const task = `${jobIn(path('s'))}_1`;
    const details = cluster.run(['scontrol', 'show', 'job', task]).stdout;
    expect(details).toMatch(/Partition=other/);
    expect(details).toMatch(/TimeLimit=00:07:00/);
    expect(cluster.run(['scancel', '--signal=KILL', '--full', task]).status).toBe(0);

    expect((await exit)[0]).toBe(1);
    const first = JSON.parse(await output);
    expect(first).toMatchObject({ complete: 6, failed: 0, slurm: { tasks: ARRAY_LIMIT } });
    const missing = first.cases.filter(({ status }) => status === 'missing');
    expect(missing.map(({ settings }) => settings.k)).toEqual([5, 8]);

    for (const name of ['hold-5', 'began-2']) rmSync(path(name));
    const second = cluster.run(words, path());
    expect(second.status, second.stderr).toBe(0);
    expect(JSON.parse(second.stdout).slurm.tasks).toBe(2);
    expectEuler(JSON.parse(second.stdout).cases);
    expect(existsSync(path('began-2'))).toBe(false);
  });

  const AWKWARD = 'it\'s 5%j $(touch made) `touch made` "é"\n#SBATCH';

  test.each([
    [AWKWARD, /^\d+_0\.log$/],
    ['back\\slash %a', /^tasks\.log$/],
  ])('takes the folder %j as text', (out, logName) => {
    const files = Object.entries(FICKLE_FILES).map(([file, content]) => [
      `${AWKWARD}/${file}`,
      content,
    ]);
    const { path } = workplace(Object.fromEntries(files));
    const { status, stdout, stderr } = cluster.run(
      sweep('--vary', 'k=2', '--out', out),
      path(AWKWARD),
    );
    expect(status, stderr).toBe(0);
    expectEuler(JSON.parse(stdout).cases);
    const [log] = readdirSync(path(AWKWARD, out, 'slurm')).filter((file) => logName.test(file));
    expect(readFileSync(path(AWKWARD, out, 'slurm', log), 'utf8')).toContain('running 1 case');
    expect(
      readdirSync(path(), { recursive: true }).filter((file) => file.endsWith('made')),
    ).toEqual([]);
  });

  test('runs the problem as submitted, is not submitted twice, and gathers unattended', async () => {
    const { path } = workplace(FICKLE_FILES);
    const flags = '--vary k=1..4 --out s --no-wait --tasks 2 --tasks-at-once 1 --workers 2';
    const words = sweep(...flags.split(' '), '--sbatch=--hold');
    const submit = () => JSON.parse(cluster.run(words, path()).stdout).slurm.job;
    const job = submit();
    expect(submit()).toBe(job);
    const details = cluster.run(['scontrol', 'show', 'job', job]).stdout;
    expect(details).toMatch(/ArrayTaskId=0-1%1/);
    expect(details).toMatch(/CPUs\/Task=2/);

    writeFileSync(path('rate.yaml'), 'edited');
    cluster.run(['scontrol', 'release', job]);
    await eventually(() => queue() === '');
    expect(readFileSync(path('s/summary.csv'), 'utf8').match(/,complete,/g)).toHaveLength(4);
    expect(existsSync(path('s/sheet-u.png'))).toBe(true);
  });

  test('is cancelled by Ctrl-C, with no case taken for failed', async () => {
    const { path } = workplace({ ...FICKLE_FILES, 'hold-1': '' });
    const submitter = cluster.start(sweep('--vary', 'k=1', '--out', 's'), path());
    await eventually(() => existsSync(path('began-1')));
    submitter.kill('SIGINT');
    expect((await once(submitter, 'exit'))[0]).toBe(130);
    await eventually(() => queue() === '');
    expect(existsSync(path('s/cases/1.json'))).toBe(false);
  });

  test("passes on sbatch's refusal", () => {
    const { path } = workplace(FICKLE_FILES);
    const refusal = cluster.run(sweep('--vary', 'k=1', '--sbatch=--partition=none'), path());
    expect(refusal).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(/invalid partition/i),
    });
  });
});
