import { once } from 'node:events';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { describe, expect, it } from 'vitest';
import { expectNear } from '#test-support';
import { HEAT, workplace } from './command.js';

/** v has mean exp(−t) and variance (1 − exp(−2t))/2; u follows the mean of v. */
const CELLS = `\
equations: { v: -v, u: mean(v) }
noise: { v: 1, u: 0.1 }
initial: { v: 1, u: 0 }
time: { end: 1, every: 0.5 }
`;

describe('nagumo population', () => {
  it('reports the moments, and saves tables and pictures', () => {
    const { nagumo, path } = workplace({ 'cells.yaml': CELLS });
    const { status, stdout } = nagumo(
      'population cells.yaml --method monte-carlo --paths 20000 --out cells --json',
    );
    expect(status).toBe(0);
    const { plan, times, mean, variance, errors, seconds } = JSON.parse(stdout);
    expect(plan).toMatchObject({ population: 'monte-carlo', paths: 20_000 });
    expect(times).toEqual([0, 0.5, 1]);
    expect(Object.keys(mean)).toEqual(['v', 'u']);
    expectNear(mean.v[2], Math.exp(-1), 4 * errors.mean.v[2]);
    expectNear(mean.u[2], 1 - Math.exp(-1), 4 * errors.mean.u[2]);
    expectNear(variance.v[2], (1 - Math.exp(-2)) / 2, 4 * errors.variance.v[2]);
    expect(seconds.solve).toBeGreaterThan(0);

    const pictures = [
      'moments.png',
      'marginals.png',
      'density.png',
      'density.gif',
      'particles.png',
    ];
    expect(readdirSync(path('cells'))).toEqual(expect.arrayContaining(pictures));
    const rows = readFileSync(path('cells', 'moments.csv'), 'utf8')
      .trim()
      .split(/\r?\n/)
      .map((row) => row.split(','));
    expect(Number(rows[3][rows[0].indexOf('mean v')])).toBe(mean.v[2]);
  });

  it("keeps the file's dt beside a tolerance, and estimates the error on request", () => {
    const { nagumo } = workplace({
      'cells.yaml': `${CELLS.replace(', every: 0.5', '')}solver: { dt: 0.25 }\n`,
    });
    const { plan, times, mean, errors } = JSON.parse(
      nagumo(
        'population cells.yaml --method appd --tolerance 1e-6 --estimate-error --no-output --json',
      ).stdout,
    );
    expect(plan).toMatchObject({ dt: 0.25, tolerance: 1e-6 });
    expect(times).toEqual([0, 0.25, 0.5, 0.75, 1]);
    expectNear(mean.u[4], 1 - Math.exp(-1), errors.mean.u[4]);
    expect(errors.mean.u[4]).toBeLessThan(0.01);
  });

  it('leaves the problem and the plan beside its tables when it is killed', async () => {
    const { start, path } = workplace({ 'cells.yaml': CELLS });
    const child = start('population cells.yaml --out cells --dt 1e-9 --paths 100');
    const exit = once(child, 'exit');
    while (!existsSync(path('cells', 'moments.csv')) && child.exitCode === null) await sleep(10);
    child.kill('SIGKILL');
    await exit;
    const record = JSON.parse(readFileSync(path('cells', 'population.json'), 'utf8'));
    expect(record).toMatchObject({ status: 'running', problem: CELLS, plan: { paths: 100 } });
  });

  it('says why each method won or lost', () => {
    const { nagumo } = workplace({ 'cells.yaml': CELLS });
    const { plan, chosen, declined } = JSON.parse(
      nagumo('population cells.yaml --explain --json').stdout,
    );
    const methods = [...chosen, ...declined].filter(({ role }) => role === 'population');
    expect(methods[0].name).toBe(plan.population);
    expect(methods.map(({ name }) => name)).toContain('monte-carlo');
  });

  it.each([
    ['population heat.yaml', /single cells/],
    ['population cells.yaml --method montecarlo', /monte-carlo/],
    ['population cells.yaml --plane v,w', /"w"/],
    ['run cells.yaml', /population/],
  ])('refuses %s, and leaves nothing behind', (words, message) => {
    const { nagumo, path } = workplace({ 'cells.yaml': CELLS, 'heat.yaml': HEAT });
    const { status, stderr } = nagumo(words);
    expect([status, stderr]).toEqual([2, expect.stringMatching(message)]);
    expect(readdirSync(path()).sort()).toEqual(['cells.yaml', 'heat.yaml']);
  });
});
