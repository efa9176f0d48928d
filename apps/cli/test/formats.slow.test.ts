// Folders as the command left them with each version of the formats. They must never be written anew.
import { cpSync, readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { openStore } from '@nagumo/io';
import { describe, expect, it } from 'vitest';
import { workplace } from './command.js';

function withFixtures() {
  const place = workplace();
  const fixtures = fileURLToPath(new URL('fixtures/format-1', import.meta.url));
  cpSync(fixtures, place.path(), { recursive: true });
  return place;
}

describe('format 1', () => {
  it('a run goes on to a later end, and keeps its frames', () => {
    const { nagumo, path } = withFixtures();
    const before = openStore(path('run', 'data.zarr')).frame(2);
    expect(nagumo('run decay.yaml --out run --resume --set time.end=2').status).toBe(0);
    const { times, frame } = openStore(path('run', 'data.zarr'));
    expect([...times]).toEqual([0, 0.5, 1, 1.5, 2]);
    expect(frame(2)).toEqual(before);
    expect(frame(4).fields.u[0]).toBeCloseTo(Math.exp(-2), 5);
  });

  it('a sweep runs only the case that it lacks', () => {
    const { nagumo, path } = withFixtures();
    const first = () => readFileSync(path('sweep', 'cases', '1.json'), 'utf8');
    const before = first();
    const { status, stdout } = nagumo('sweep decay.yaml --vary k=1,2 --out sweep --json');
    expect(status).toBe(0);
    expect(first()).toBe(before);
    const finals = JSON.parse(stdout).cases.map(({ measures }) => Object.values(measures)[0]);
    expect(finals).toEqual([1, 2].map((k) => expect.closeTo(Math.exp(-k), 5)));
  });
});
