import { once } from 'node:events';
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { openStore } from '@nagumo/io';
import { describe, expect, it } from 'vitest';
import { DECAY, HEAT, storedFrames, workplace } from './command.js';

const SOLVER = '--integrator etd2 --dt 0.05';

describe('nagumo run --resume', () => {
  it('goes on to a later end as if it had never stopped, with whole tables and pictures', () => {
    const { nagumo, path } = workplace({ 'heat.yaml': HEAT });
    const whole = nagumo(`run heat.yaml ${SOLVER} --set time.end=2 --out whole --json`);
    expect(nagumo(`run heat.yaml ${SOLVER} --resume`).stderr).toMatch(/nothing to resume/);
    const resumed = nagumo(`run heat.yaml ${SOLVER} --set time.end=2 --resume --json`);
    expect(resumed.stderr).toMatch(/resuming results.heat from t = 1\n/);

    const [expected, actual] = [whole, resumed].map(({ stdout }) => JSON.parse(stdout));
    for (const key of ['times', 'fields', 'probes', 'steps'])
      expect(actual[key]).toEqual(expected[key]);
    expect(storedFrames(path('results', 'heat'))).toEqual(storedFrames(path('whole')));
    expect(readdirSync(path('results', 'heat'))).toEqual(readdirSync(path('whole')));
    for (const name of ['probes.csv', 'space-time.png']) {
      expect(
        readFileSync(path('results', 'heat', name)).equals(readFileSync(path('whole', name))),
      ).toBe(true);
    }
  });

  it('names what has changed and touches nothing, but takes a comment, a title and a later end', () => {
    const text = DECAY.replace('-u', '-k*u').replace(', every: 0.5', '') + 'parameters: { k: 1 }\n';
    const { nagumo, path } = workplace({
      'a.yaml': text,
      'b.yaml': `# the same\ntitle: Decay\n${text.replace('-k*u', '-k * u')}`,
      'c.yaml': text.replace('-k*u', '-k*u^2'),
    });
    nagumo('run a.yaml --out cell');
    const before = readFileSync(path('cell', 'data.zarr', '.zmetadata'), 'utf8');
    const { status, stderr } = nagumo(
      'run c.yaml --out cell --resume --set k=2 --set time.end=0.5 --set time.every=0.1 --dt 0.001',
    );
    expect(status).toBe(2);
    expect(stderr).toMatch(
      /parameters.k was 1 and is now 2; equations.u is different; time.end was 1 and is now 0.5; time.every was 0.002 and is now 0.1; solver.dt was not set/,
    );
    expect(readFileSync(path('cell', 'data.zarr', '.zmetadata'), 'utf8')).toBe(before);

    writeFileSync(path('cell', 'data.zarr', 'checkpoint.bin'), 'not a checkpoint');
    expect(nagumo('run b.yaml --out cell --resume --set time.end=2').stderr).toMatch(
      /checkpoint is missing or damaged/,
    );
    const { times, attributes, frame } = openStore(path('cell', 'data.zarr'));
    expect([times.length, attributes.status, attributes.overrides.set['time.every']]).toEqual([
      1001,
      'complete',
      '0.002',
    ]);
    expect(frame(1000).fields.u[0]).toBeCloseTo(Math.exp(-2), 5);
  });

  it('is refused for a population', () => {
    const { status, stderr } = workplace().nagumo('population van-der-pol-population --resume');
    expect([status, stderr]).toEqual([2, expect.stringMatching(/cannot resume[^]*--overwrite/)]);
  });

  it('is refused, like any run, while another process writes to the folder', async () => {
    const { nagumo, start, path } = workplace({ 'decay.yaml': DECAY });
    const endless = 'run decay.yaml --dt 1e-3 --set time.end=1e9 --set time.every=1e4 --out busy';
    const first = start(endless);
    try {
      while (!existsSync(path('busy', 'data.zarr', '.zmetadata'))) await sleep(20);
      for (const flag of ['--resume', '--overwrite']) {
        const { status, stderr } = nagumo(`${endless} ${flag}`);
        expect([status, stderr]).toEqual([
          2,
          expect.stringMatching(`Another run is writing to busy .process ${first.pid}`),
        ]);
      }
    } finally {
      first.kill('SIGKILL');
      await once(first, 'exit');
    }
  });
});
