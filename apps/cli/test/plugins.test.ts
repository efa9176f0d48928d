import { expect, test } from 'vitest';
import { DECAY, workplace } from './command';

/** Euler's method with its step scaled by an option. Capabilities match by name, so it needs no import. */
const PLUGIN = `
const [integrator, space, rates] = ['integrator', 'space', 'right-hand-side'].map((name) => ({ name }));
const provider = {
  provides: integrator,
  name: 'scaled-euler',
  summary: 'for tests',
  order: 1,
  needs: [space, rates],
  options: {
    stepScale: { summary: 'multiplies the step', takes: 'number' },
    out: { summary: 'fail on the first step', takes: 'boolean' },
  },
  check: () => ({ cost: 1e12, reason: 'it was asked for' }),
  create({ get, problem }) {
    const [y, rate] = [get(space).createState(), get(space).createState()];
    let step;
    return {
      start: (t, state) => y.set(state),
      attempt(t, h) {
        if (problem.solver.out) throw new TypeError('a fault of its own');
        get(rates).evaluate(t, y, rate);
        step = h * problem.solver.stepScale;
        return 0;
      },
      accept: () => rate.forEach((value, i) => (y[i] += step * value)),
      read: (state) => state.set(y),
    };
  },
};
export const plugin = { name: 'scaled', providers: [provider] };
export default plugin;
`;
const manifest = (name) =>
  JSON.stringify({ name, type: 'module', exports: { import: './main.js' } });
const files = {
  'decay.yaml': DECAY,
  'file.mjs': PLUGIN,
  'folder/main.js': PLUGIN,
  'folder/package.json': manifest('local'),
  'node_modules/@lab/scaled/main.js': PLUGIN,
  'node_modules/@lab/scaled/package.json': manifest('@lab/scaled'),
  'empty.mjs': 'export const answer = 42;',
  'broken.mjs': 'export const = ;',
};
const RUN = 'run decay.yaml --no-output --json --integrator scaled-euler --dt 0.5';

test.each(['@lab/scaled', 'file.mjs', './folder'])(
  'the plug-in %s brings a method and its flag',
  (name) => {
    const { stdout } = workplace(files).nagumo(`${RUN} --step-scale 0.5 --plugin ${name}`);
    expect(JSON.parse(stdout).fields.u.mean).toEqual([1, 0.75, 0.75 ** 2]);
  },
);

test.each([
  ['empty.mjs', /exports no plug-in/],
  ['broken.mjs', /failed to load/],
])('%s is refused', (name, message) => {
  const result = workplace(files).nagumo(`list --plugin=${name}`);
  expect(result).toMatchObject({ status: 2, stderr: expect.stringMatching(message) });
});

test("a plug-in's own fault exits 1 without a stack trace", () => {
  const { status, stderr } = workplace(files).nagumo(`${RUN} --plugin file.mjs --solver-out`);
  expect(status).toBe(1);
  expect(stderr).toContain('a fault of its own');
  expect(stderr).not.toMatch(/^\s+at /m);
});
