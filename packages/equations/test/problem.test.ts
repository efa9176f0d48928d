import { describe, expect, it } from 'vitest';
import { defineProblem, evaluate, format, parseProblem, symbolsOf, fold } from '../src/index.js';
import { complete, line, ode, plane, refusalOf } from './support.js';

const formatWalls = (axis) =>
  axis.walls?.map((wall) => wall.map(({ kind, data }) => `${kind} ${format(data)}`));

function streamsOf(tree) {
  const streams = new Set();
  fold(tree, (node) => node.stream !== undefined && streams.add(node.stream));
  return [...streams];
}

describe('a problem file', () => {
  it('is read whole', () => {
    const problem = parseProblem(complete, { file: 'fhn.yaml' });
    expect(problem).toMatchObject({
      title: 'FitzHugh-Nagumo',
      parameters: { a: 0.7, eps: 0.08 },
      seed: 1,
      time: { start: 0, end: 200, every: 10 },
      probes: [[50, 25]],
      solver: { space: 'spectral', integrator: 'etdrk4', dt: 0.1 },
      axes: [
        { name: 'x', range: [0, 100], size: 256 },
        { name: 'y', range: [0, 50], size: 128 },
      ],
    });
    const [u, v] = problem.fields;
    expect(format(u.equation, { dimension: 2 })).toBe('laplacian(u) + (u - u^3/3) - v');
    expect(format(v.equation)).toBe('eps*(u + a - 0.8*v)');
    expect(format(u.initial)).toBe('if(x < 10, 2, -1.2)');
    expect([format(u.noise.u), v.noise]).toEqual(['0.01', undefined]);
    expect(problem.axes.map(formatWalls)).toEqual([
      undefined,
      [
        ['derivative 0', 'derivative 0'],
        ['derivative -0.5*(u - 1)', 'derivative 0'],
      ],
    ]);
    expect(problem.places['equations.v']).toEqual({ file: 'fhn.yaml', line: 8, column: 3 });
    expect(problem.places['solver.dt']).toEqual({ file: 'fhn.yaml', line: 20, column: 48 });
    expect(JSON.parse(JSON.stringify(problem))).toEqual(problem);
  });

  it('has defaults', () => {
    expect(defineProblem(ode)).toMatchObject({ axes: [], seed: 0, probes: [], solver: {} });
    const everies = [ode, line, plane].map((problem) => defineProblem(problem).time.every);
    expect(everies).toEqual([1 / 500, 1 / 200, 1 / 50]);
  });

  it('reads YAML keys and numbers as a modeller means them', () => {
    const problem = parseProblem(`
parameters: { n: .5, no: 1e-3, null: 2, true: +3., on: null*true, e: 7, gamma: e, x: 1, dx: 2 }
equations: { y: null }
initial: { y: true }
time: { end: 2*pi }`);
    expect(problem.parameters).toEqual({
      n: 0.5,
      no: 0.001,
      null: 2,
      true: 3,
      on: 6,
      e: 7,
      gamma: 7,
      x: 1,
      dx: 2,
    });
    expect(format(problem.fields[0].equation)).toBe('null');
    expect(problem.time.end).toBe(2 * Math.PI);
  });

  it('follows aliases', () => {
    const text = 'equations: { u: &f -u, v: *f }\ninitial: { u: 1, v: 2 }\ntime: { end: 1 }';
    expect(parseProblem(text).fields.map((f) => format(f.equation))).toEqual(['-u', '-u']);
  });

  it('reads pasted text as the clean text', () => {
    const file = (parameters, equation, rest) =>
      `parameters: ${parameters}\nequations:\n  u: ${equation}\n${rest}\ngrid: 8\ntime: { end: 1 }\n`;
    const clean = file(
      '{ alpha: 1.5*10^-3, k1: -2e-3 }',
      'laplacian(u) - alpha*u^2*k1^-1 + (u <= pi)/sqrt(2)',
      'initial: { u: "if(x < 0, 1, 0)" }\ndomain: { x: [-1, 1] }\nboundary: no-flux',
    );
    const pasted = file(
      '{ alpha: 1.5×10⁻³, k1: −2e−3 }',
      '∇²𝑢 − α·u²×k₁⁻¹\u200b + (u ≤ π)÷√2',
      'initial: { u: “if(x < 0, 1, 0)” }\ndomain: { x: [–1, 1] }\nboundary: no‑flux',
    );
    const saved = '\ufeff' + pasted.replaceAll('\n', '\r\n').replaceAll(' ', '\u00a0');
    expect({ ...parseProblem(saved), places: {} }).toEqual({ ...parseProblem(clean), places: {} });
  });

  it('leaves titles, and the spelling of declared names, as they are', () => {
    const problem = parseProblem(
      'title: Turing’s “spots”, 1 − x²\nequations: { θ: -theta }\ninitial: { theta: 1 }\ntime: { end: 1 }',
    );
    expect(problem.title).toBe('Turing’s “spots”, 1 − x²');
    expect([problem.fields[0].name, format(problem.fields[0].equation)]).toEqual(['θ', '-θ']);
  });
});

describe('definitions', () => {
  const equationOf = (definitions, u) =>
    format(
      defineProblem({ ...plane, parameters: { a: 1 }, definitions, equations: { u } }).fields[0]
        .equation,
    );

  it('bind arguments where they are written', () => {
    expect(equationOf({ 'f(a, x)': 'g*a + x', g: 'a*x' }, 'f(u, t)')).toBe('a*x*u + t');
    expect(equationOf({ 'f(w)': 'w^2' }, 'f(f(u + 1))')).toBe('((u + 1)^2)^2');
  });

  it('win over built-ins', () => {
    expect(equationOf({ 'sin(w)': '2*w', pi: 3 }, 'sin(u) + pi')).toBe('2*u + 3');
  });

  it('may be vectors and matrices, and take them', () => {
    const definitions = {
      flow: ['a', 0],
      D: [
        [1, 'a'],
        [0, 2],
      ],
      'square(g)': 'dot(g, g)',
    };
    expect(equationOf(definitions, 'dot(flow, grad(u))')).toBe('a*dx(u)');
    expect(equationOf(definitions, 'div(D*grad(u))')).toBe('dx(dx(u) + a*dy(u)) + dy(2*dy(u))');
    expect(equationOf(definitions, 'square(grad(u))')).toBe('dx(u)*dx(u) + dy(u)*dy(u)');
    expect(equationOf({}, 'div(u*grad(u) - [x, y]/a)')).toBe(
      'dx(u*dx(u) - x/a) + dy(u*dy(u) - y/a)',
    );
  });
});

describe('initial states', () => {
  const initialsOf = (initial, more = {}) => {
    const equations = Object.fromEntries(Object.keys(initial).map((name) => [name, 0]));
    return defineProblem({ ...line, equations, initial, ...more }).fields.map((f) => f.initial);
  };

  it('may use each other and the start time', () => {
    const [u] = initialsOf({ u: '2*v', v: 'x - t' }, { time: { start: 3, end: 4 } });
    expect(format(u)).toBe('2*(x - 3)');
  });

  it('draw anew for each call, and once for each name', () => {
    const definitions = { 'fresh()': 'random()', fixed: 'normal(0, 1)', 'twice(w)': 'w + w' };
    const initial = {
      a: 'b',
      b: 'random() - random()',
      c: 'fresh() - fresh()',
      d: 'fixed*fixed',
      f: 'fixed',
      g: 'twice(random())',
    };
    const streams = initialsOf(initial, { definitions }).map(streamsOf);
    expect(streams).toEqual([[0, 1], [0, 1], [2, 3], [4], [4], [5]]);
  });

  it('take derivatives exactly', () => {
    const [, v] = initialsOf({ u: 'sin(2*x)', v: 'dxx(u)' });
    expect(evaluate(v, { x: 0.3 })).toBeCloseTo(-4 * Math.sin(0.6), 14);
  });
});

describe('boundaries', () => {
  const wallsOf = (boundary, equations = { u: 'laplacian(u)', v: 'u' }) => {
    const initial = Object.fromEntries(Object.keys(equations).map((name) => [name, 0]));
    return formatWalls(defineProblem({ ...line, equations, initial, boundary }).axes[0]);
  };
  const free = 'derivative 0';

  it.each([
    ['periodic', undefined],
    [{ 'x-min': 'periodic', 'x-max': 'periodic' }, undefined],
    [
      'neumann',
      [
        [free, free],
        [free, free],
      ],
    ],
    [
      { value: 'sin(t)' },
      [
        ['value sin(t)', 'value sin(t)'],
        ['value sin(t)', 'value sin(t)'],
      ],
    ],
    [
      { u: { value: 1 } },
      [
        ['value 1', free],
        ['value 1', free],
      ],
    ],
    [
      {
        v: { value: 2 },
        'x-min': { u: { value: 'dx(x^2)' } },
        'x-max': { u: { derivative: 'v' } },
      },
      [
        ['value 2*x', 'value 2'],
        ['derivative v', 'value 2'],
      ],
    ],
  ])('reads %j', (boundary, walls) => {
    expect(wallsOf(boundary)).toEqual(walls);
  });

  it('tells a field called value from a fixed value', () => {
    const equations = { value: 'dxx(value)' };
    expect(wallsOf({ value: 'no-flux' }, equations)[0]).toEqual([free]);
    expect(wallsOf({ value: 1 }, equations)[0]).toEqual(['value 1']);
  });
});

describe('settings', () => {
  const base = {
    ...line,
    parameters: { half: 'L/2', L: 4, β: 1 },
    domain: { x: [0, 'L'] },
    grid: 'L/0.1',
    solver: { dt: 'half/100' },
  };

  it('replace a parameter before anything depends on it', () => {
    const problem = defineProblem(base, { set: { L: '2*3', beta: 5 } });
    expect(problem.parameters).toEqual({ half: 3, L: 6, β: 5 });
    expect(problem.axes[0]).toMatchObject({ range: [0, 6], size: 60 });
    expect(problem.solver.dt).toBe(0.03);
  });

  it('reach any key by its path', () => {
    const set = {
      'time.end': 5,
      grid: '[8, 4]',
      seed: '7',
      'initial.u': 'max(x, a)',
      'noise.v': 1,
      'domain.y.1': 60,
    };
    const problem = parseProblem(complete, { set });
    expect(problem).toMatchObject({
      time: { end: 5 },
      seed: 7,
      axes: [{ size: 8 }, { size: 4, range: [0, 60] }],
    });
    expect([...symbolsOf(problem.fields[0].initial)]).toEqual(['x', 'a']);
    expect(format(problem.fields[1].noise.v)).toBe('1');
    expect(problem.places['time.end']).toBeUndefined();
  });

  it('drop the fixed step for a new tolerance', () => {
    const solverOf = (options) => defineProblem(base, options).solver;
    expect(solverOf({ solver: { tolerance: '1e-8' } })).toEqual({ tolerance: 1e-8 });
    expect(solverOf({ set: { 'solver.tolerance': 1e-8 } })).toEqual({ tolerance: 1e-8 });
    expect(solverOf({ solver: { tolerance: 1e-8, dt: 1 } })).toEqual({ tolerance: 1e-8, dt: 1 });
  });

  it('pass other solver keys on', () => {
    const solver = {
      dealias: '2/3',
      angle: 'pi',
      start: 'rk4',
      nodes: 'L',
      smooth: true,
      order: 4,
    };
    expect(defineProblem({ ...base, solver }).solver).toEqual({
      ...solver,
      dealias: 2 / 3,
      angle: Math.PI,
    });
  });

  it.each([
    [{ esp: 1 }, 'Did you mean "eps"?'],
    [{ u: 1 }, 'Did you mean "initial.u"?'],
    [{ 'parameters.b': 1 }, 'no parameter or key'],
    [{ 'tim.end': 1 }, 'Did you mean "time.end"?'],
    [{ 'time.edn': 1 }, 'Did you mean "end"?'],
    [{ 'seed.x': 1 }, 'Set the whole of seed'],
    [{ a: '0,5' }, 'In parameters.a: A comma'],
  ])('refuse %j', (set, message) => {
    expect(refusalOf(() => parseProblem(complete, { set })).message).toContain(message);
  });
});

describe('a problem from a program', () => {
  it('takes functions and arrays', () => {
    const values = new Float64Array(8).fill(2);
    const [u, v] = defineProblem({
      ...line,
      parameters: { k: 3 },
      definitions: { f: (a, b) => a * b },
      equations: { u: 'f(u, v + 1)', v: ({ u, k, x, t }) => u + 10 * k + 100 * x + 1000 * t },
      initial: { u: values, v: ({ x, k, t }) => x * k + t },
      time: { start: 1, end: 2 },
    }).fields;
    const scope = { u: 2, v: 5, k: 3, x: 4, t: 6 };
    expect([u.equation, v.equation, v.initial].map((tree) => evaluate(tree, scope))).toEqual([
      12, 6432, 13,
    ]);
    expect(u.initial).toEqual({ kind: 'values', values });
  });

  it('refuses an initial function that reads a field', () => {
    const [u] = defineProblem({ ...ode, initial: { u: (scope) => scope.u } }).fields;
    expect(refusalOf(() => evaluate(u.initial, {})).message).toContain('reads the field "u"');
  });
});
