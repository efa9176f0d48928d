import {
  createSolver,
  defineCapability,
  defineIntegrator,
  definePlugin,
  NagumoError,
  rightHandSide,
  suggestName,
} from '@nagumo/core';
import { js } from '@nagumo/backend-js';
import { wasm } from '@nagumo/backend-wasm';
import { exponential } from '@nagumo/integrators-exp';
import { rungeKutta } from '@nagumo/integrators-rk';
import { finiteDifferences } from '@nagumo/spatial-fd';
import { spectral } from '@nagumo/spatial-spectral';
import { describe, expect, it, vi } from 'vitest';
import { nagumo, problemOf } from '#test-support';

const decay = 'equations: { u: -u }\ninitial: { u: 1 }\ntime: { end: 1 }\n';
const heat = `equations: { u: laplacian(u) }
domain: { x: [0, 1] }
grid: 256
boundary: periodic
initial: { u: sin(2*pi*x) }
time: { end: 1 }
`;

const provider = (provides, name, cost, more = {}) => ({
  provides,
  name,
  summary: name,
  needs: [],
  check: () => ({ cost, reason: `because ${name}` }),
  create: () => name,
  ...more,
});
const solverOf = (...providers) => createSolver([definePlugin('test', providers)]);
const [meal, stove, flame] = ['meal', 'stove', 'flame'].map((name) =>
  defineCapability(name, `a ${name}`),
);
const gas = provider(stove, 'gas', 5, {
  offers: [flame],
  create(context) {
    context.offer(flame, () => 'blue');
    return 'gas';
  },
});

describe('with capabilities that core has never heard of', () => {
  it('restricts a problem to the keys that bear on one, and those that nothing knows', () => {
    const takes = (key) => ({ options: { [key]: { summary: key, takes: 'number' } } });
    const solver = solverOf(
      provider(meal, 'grilled', 1, { needs: [flame], ...takes('salt') }),
      { ...gas, ...takes('pressure') },
      provider(defineCapability('tea', 'tea'), 'green', 1, takes('leaves')),
    );
    const kept = { salt: 1, stove: 'gas', pressure: 2, sugr: 1 };
    const problem = problemOf(decay, { ...kept, tea: 'green', leaves: 3, dt: 0.1 });
    expect(solver.restrictTo(meal, problem).solver).toEqual(kept);
  });

  it('picks the least product of costs, not the cheapest part', () => {
    const built = solverOf(
      provider(meal, 'grilled', 1, { needs: [flame] }),
      provider(meal, 'boiled', 3, { needs: [stove] }),
      gas,
      provider(stove, 'electric', 1),
    ).build(meal, problemOf(decay));
    expect(built.chosen.map(({ name }) => name)).toEqual(['electric', 'boiled']);
    expect(built.declined).toContainEqual({
      role: 'meal',
      name: 'grilled',
      reason: '1.7× the cost: because grilled',
    });
  });

  it('hands over an offer, builds its provider once, and releases in reverse order', () => {
    const events = [];
    const counted = {
      ...gas,
      create(context) {
        context.onClose(() => events.push('gas off'));
        return gas.create(context);
      },
    };
    const grilled = provider(meal, 'grilled', 1, {
      needs: [flame, stove],
      create(context) {
        const value = `${context.get(flame)} ${context.get(stove)}`;
        context.onClose(() => events.push('eaten'));
        return value;
      },
    });
    const built = solverOf(grilled, counted).build(meal, problemOf(decay));
    built.close();
    expect(built.value).toBe('blue gas');
    expect(events).toEqual(['eaten', 'gas off']);
  });

  it('passes facts on, and builds nothing that lost', () => {
    const create = vi.fn();
    const hot = provider(stove, 'hot', 2, { check: () => ({ cost: 2, reason: '', facts: 300 }) });
    const cold = provider(stove, 'cold', 1, {
      check: () => ({ cost: 1, reason: '', facts: 20 }),
      create,
    });
    const baked = provider(meal, 'baked', 1, {
      needs: [stove],
      check: (context) =>
        context.factsOf(stove) > 100 ? { cost: 1, reason: '' } : { declined: 'raw' },
    });
    expect(solverOf(baked, hot, cold).build(meal, problemOf(decay)).get(stove)).toBe('hot');
    expect(create).not.toHaveBeenCalled();
  });

  it('names a need that is unmet, an offer that is withheld, and a cycle', () => {
    const grilled = provider(meal, 'grilled', 1, { needs: [flame] });
    const empty = {
      ...gas,
      check: () => ({ cost: 1, reason: '', withholds: { flame: 'no gas left' } }),
    };
    const build =
      (...providers) =>
      () =>
        solverOf(...providers).build(meal, problemOf(decay));
    expect(build(grilled)).toThrow(
      'meal grilled: needs a flame, which no installed plug-in provides',
    );
    expect(build(grilled, empty)).toThrow('needs a flame, which gas cannot offer: no gas left');
    expect(build(grilled, { ...gas, needs: [meal] })).toThrow('needs itself, through gas');
  });

  it('refuses two different providers of one name', () => {
    expect(() => solverOf(gas, { ...gas, summary: 'another' })).toThrow(
      'Two plug-ins provide the stove "gas"',
    );
  });
});

describe('the choice for a problem', () => {
  it('is exponential for stiff diffusion, and gives a reason for every other provider', () => {
    const { plan, chosen, declined } = nagumo.explain(problemOf(heat));
    expect(plan).toMatchObject({
      space: 'spectral',
      integrator: 'krogstad',
      backend: 'wasm',
      tolerance: 1e-6,
    });
    const roles = ['space', 'integrator', 'backend'];
    expect(chosen.length + declined.length).toBe(
      nagumo.providers.filter((p) => roles.includes(p.provides.name)).length,
    );
    expect(declined.find(({ name }) => name === 'rk4').reason).toMatch(
      /stability holds its step below/,
    );
  });

  it('does not depend on the order of the plug-ins', () => {
    const solver = createSolver([js, wasm, exponential, rungeKutta, finiteDifferences, spectral]);
    expect(solver.explain(problemOf(heat)).plan).toEqual(nagumo.explain(problemOf(heat)).plan);
  });

  it('follows an option to the provider that honours it', () => {
    expect(nagumo.explain(problemOf(heat, { order: 2 })).plan.space).toBe('fd');
    expect(() => nagumo.explain(problemOf(heat, { space: 'fd', dealias: true }))).toThrow(
      'honours "dealias: true"',
    );
  });

  it('warns of a named method whose step is unstable', () => {
    const { warnings } = nagumo.explain(
      problemOf(heat, { space: 'fd', integrator: 'euler', dt: 1e-4 }),
    );
    expect(warnings.join()).toContain('about 0.0000076'); // h²/2
  });

  it('never drops noise or a mask that the plan cannot treat', () => {
    const solver = createSolver([spectral, exponential, js]);
    expect(() => solver.explain(problemOf(`${decay}noise: { u: 1 }`))).toThrow(/^4:\d+: .*"noise"/);
    expect(() => solver.explain(problemOf(`${heat}mask: x < 0.5`))).toThrow('mask');
  });

  it('answers an unknown name or key with its place and the nearest spelling', () => {
    const explain = (solver) => () => nagumo.explain(problemOf(`${decay}solver: { ${solver} }`));
    expect(explain('integrator: krogstadt')).toThrow(
      /^4:\d+: No integrator "krogstadt".*Did you mean "krogstad"/,
    );
    expect(explain('dealais: true')).toThrow('Did you mean "dealias"');
    expect(explain('nodes: corners')).toThrow('Give centres or vertices');
  });

  it('refuses a grid that cannot fit before it allocates anything', () => {
    const huge = heat
      .replace('x: [0, 1]', 'x: [0, 1], y: [0, 1], z: [0, 1]')
      .replace('256', '2000');
    expect(() => nagumo.run(problemOf(huge))).toThrow(/^3:\d+: .*too large/);
    expect(() => nagumo.run(problemOf(heat), { byteLimit: 1000 })).toThrow(NagumoError);
  });

  it('asks for dt where a multistep method cannot estimate its error', () => {
    const leapfrog = defineIntegrator({
      ...provider(undefined, 'leapfrog', 1),
      order: 2,
      multistep: true,
      needs: [rightHandSide],
    });
    const solver = createSolver([spectral, js, definePlugin('test', [leapfrog])]);
    expect(() => solver.explain(problemOf(decay))).toThrow('needs dt');
    expect(solver.explain(problemOf(decay, { dt: 0.1 })).plan.integrator).toBe('leapfrog');
  });
});

it('suggests a name only if one is near', () => {
  expect(suggestName('lapalcian', ['laplacian', 'dx'])).toBe('Did you mean "laplacian"?');
  expect(suggestName('zebra', ['laplacian', 'dx'])).toBe('Choose from: laplacian, dx.');
});
