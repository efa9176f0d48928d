import { describe, expect, it, onTestFinished } from 'vitest';
import { compare } from '../src/harness/compare.js';
import { describeOutcome } from '../src/harness/report.js';
import { Workshop } from '../src/harness/workshop.js';

const reporting = (times, answer) => () => ({ seconds: times.shift() ?? 1, answer });

async function lineFor(nagumo, measure) {
  const peers = [{ name: 'C', measure, must: 1.25, goal: 0.7 }];
  const [outcome] = await compare({ name: 'case', nagumo, peers, tolerance: 1e-6 }, 3);
  return describeOutcome(outcome);
}

describe('a comparison', () => {
  it('lets the sides take turns', async () => {
    const turns = [];
    const side = (name) => () => ({ seconds: turns.push(name), answer: [1] });
    await lineFor(side('ours'), side('theirs'));
    expect(turns.join(' ')).toBe('ours theirs ours theirs ours theirs');
  });

  it('gives the ratio of the medians', async () => {
    expect(await lineFor(reporting([9, 1, 2], [1]), reporting([3, 2, 1], [1 + 1e-7]))).toBe(
      'C: 1.00× (rounds 0.50 to 3.00), 2000.0 ms against 2000.0 ms; must ≤ 1.25: met, goal ≤ 0.7: not met',
    );
  });

  it('marks a missed limit', async () => {
    expect(await lineFor(reporting([2, 2, 2], [1]), reporting([], [1]))).toMatch(/MISSED/);
  });

  it.each([[[1.001]], [[NaN]], [[1, 1]], [[]]])(
    'gives no ratio for the answer %j',
    async (answer) => {
      expect(await lineFor(reporting([], [1]), reporting([], answer))).toMatch(/NO RATIO/);
    },
  );

  it('reports a missing peer as skipped', async () => {
    expect(await lineFor(reporting([], [1]), { missing: 'no gcc' })).toBe('C: skipped, no gcc');
  });
});

describe('the workshop', () => {
  it('names what a peer lacks', () => {
    const workshop = new Workshop('.');
    onTestFinished(() => workshop.close());
    const c = workshop.c({ source: 'any.c', args: [], headers: ['absent.h'] });
    const python = workshop.python({ source: 'any.py', args: [], modules: ['absent'] });
    expect(c.missing).toMatch(/(absent.h|gcc) is not installed/);
    expect(python.missing).toBe('no Python has absent');
  });
});
