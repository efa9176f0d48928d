// The expected values are closed forms, or what XPPAUT 6.11b prints for the same text.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { evaluate, parseProblem } from '@nagumo/equations';
import { loadProblem, parseOde } from '@nagumo/io';
import { expectNear, nagumo } from '#test-support';
import { describe, expect, test } from 'vitest';
import { scratch } from './scratch';

/** In these texts, " ¶ " ends a line. */
const read = (text, options = {}) =>
  parseOde(text.replaceAll(' ¶ ', '\n'), { file: 'm.ode', ...options });

async function framesOf(text, options = {}) {
  const frames = [];
  for await (const frame of nagumo.run(read(text, options).problem)) frames.push(frame);
  return frames;
}

async function endOf(text, options = {}) {
  const { fields, outputs } = (await framesOf(text, options)).at(-1);
  const values = Object.entries({ ...fields, ...outputs });
  return Object.fromEntries(values.map(([name, [value]]) => [name, value]));
}

const initialOf = ({ fields, parameters }) =>
  fields.map(({ initial }) => evaluate(initial, parameters));

describe('formulas', () => {
  test.each([
    ['-x^2', -9],
    ['2^x^2', 64],
    ['2**x**2', 64],
    ['1+1<x', 2],
    ['2*x>5', 0],
    ['x<2^2', 0],
    ['-x<0', 0],
    ['1&1*x', 3],
    ['1|0+x', 4],
    ['1|0&0', 1],
    ['x>2>1', 0],
    ['1<a&a<x', 1],
    ['a!=x', 1],
    ['not(0)*x', 3],
    ['not(a)^0', 0],
    ['heav(x-3)', 1],
    ['sign(x-3)', 0],
    ['mod(-1,x)', 2],
    ['mod(1,-x)', 1],
    ['mod(-1,-x)', -4],
    ['mod(-6,-x)', 0],
    ['flr(-x/2)', -2],
    ['log(x)+ln(x)', Math.log(9)],
    ['log10(x)', Math.log10(3)],
    ['erfc(x-2)', 0.157299207050285],
    ['2*if(x-3)then(1)else(a)^2', 8],
    ["sum(1,x0)of(i')^2", 36],
    ["sum(0.6,2.6)of(i')", 3],
    ['sum(3,1)of(1)', 0],
    ['shift(a,1.7)', 3],
    ['shift(x,1)', 7],
    ['G(5)', 11],
    ['A*X*Pi', 6 * Math.PI],
  ])('%s is %d', (formula, expected) => {
    const { outputs, parameters } = read(
      `par a=2,x0=3 ¶ x'=0 ¶ k=7 ¶ g(x)=h(a)+X ¶ h(u)=u*x ¶ aux q=${formula}`,
    ).problem;
    expectNear(evaluate(outputs[0].formula, { ...parameters, x: 3 }), expected, 1e-13);
  });

  test('a comparison that is taken before arithmetic gets a warning, unless it is in brackets', () => {
    expect(read("x'=x-1>0").warnings).toEqual([expect.stringMatching(/^m.ode:1:7: .*before "-"/)]);
    expect(read("x'=x-(1>0)").warnings).toEqual([]);
  });
});

describe('statements', () => {
  const decay = `\
# Both spellings, in any case and order.
" A note for the window
% and another
dU/dT = -rate*u + \\
        0*V
v'=flux(U)   # what u loses
!rate=1/TAU
flux(w)=w*rate
params tau=2 unused
n Big=1e3
total=u+v
aux total=total
aux M.E.=big*u
i u=3
v(0)=-1
bndry u-u'
set slow {tau=20}
@ total=1, dt=.01 xp=u,BUT=Quit:fq,bounds=10
done
this is not read [
`;

  test('a file runs to its closed form', async () => {
    const end = await endOf(decay);
    expect(Object.keys(end)).toEqual(['U', 'v', 'total', 'M.E.']);
    expectNear(end.U, 3 * Math.exp(-0.5), 1e-10);
    expectNear(end.total, 2, 1e-13);
    expectNear(end['M.E.'], 3000 * Math.exp(-0.5), 1e-7);
    expect(read(decay).warnings).toEqual([]);
  });

  test('settings are blind to case, and derived parameters follow them', async () => {
    const end = await endOf(decay, { set: { TAU: 'BIG/1e3', 'initial.u': 1, V: 5 } });
    expectNear(end.U, Math.exp(-1), 1e-9);
    expectNear(end.total, 6, 1e-13);
    expect(() => read(decay, { set: { tua: 1 } })).toThrow('no parameter or key "tua"');
  });

  test('the printed translation is the same problem', () => {
    const { problem, text, set } = read(`${decay.replace('done', 'global 1 v {tau=1}\ndone')}`, {
      set: { TAU: 4 },
    });
    expect({ ...parseProblem(text, { set }), places: 0 }).toEqual({ ...problem, places: 0 });
    expect(initialOf(problem)).toEqual([3, -1, 4]);
  });

  test('lines and blocks with a range are repeated', async () => {
    const end = await endOf(
      "par c=3 ¶ %[1..2] ¶ x[j]'=[j*2] ¶ y[j]'=z[j+1] ¶ % ¶ z[2..3]=x[j-1]*0+[j] ¶ " +
        'x[1..2](0)=c*[j] ¶ init x1=50,y[2]=1 ¶ @ total=1',
    );
    expect(Object.keys(end)).toEqual(['x1', 'y1', 'x2', 'y2']);
    [5, 2, 10, 4].forEach((value, i) => expectNear(Object.values(end)[i], value, 1e-12));
  });

  test('a parameter that fixes a sum can be set, and the translation then holds it fixed', async () => {
    const text = "par n=2 ¶ x'=sum(1,n)of(i')/n ¶ @ total=1";
    expectNear((await endOf(text, { set: { N: 5 } })).x, 3, 1e-12);
    expect(read(text).problem.parameters).toEqual({});
  });

  test.each([
    ['init x=1/2', 1],
    ['init x=pi', 0],
    ['x(0)=2*3', 2],
    ['x(0)= -2', 0],
    ['x(0)=2 # volts', 0],
  ])('%s starts at %d, with a warning', (line, value) => {
    const { problem, warnings } = read(`x'=1 ¶ ${line}`);
    expect(initialOf(problem)).toEqual([value]);
    expect(warnings).toEqual([expect.stringMatching(`^m.ode:2:\\d+: .* is read as ${value},`)]);
  });

  test('an aux with the name of a variable gets another', () => {
    const { problem, warnings } = read("x'=1 ¶ aux x=2*x");
    expect(problem.outputs[0].name).toBe('x_aux');
    expect(warnings).toHaveLength(1);
  });

  test('a path is read by its extension, in any encoding', () => {
    const folder = scratch();
    writeFileSync(join(folder, 'A.ODE'), "\ufeffpar k=2\r\nx'=-k*x\r\n", 'utf16le');
    writeFileSync(join(folder, 'a.yaml'), read("par k=3 ¶ x'=-k*x").text);
    expect(loadProblem(join(folder, 'A.ODE'), { set: { K: 5 } }).problem.parameters.k).toBe(5);
    expect(loadProblem(join(folder, 'a.yaml')).problem.parameters.k).toBe(3);
  });
});

describe('options', () => {
  test.each([
    ['@ xp=x', { start: 0, end: 20, every: 0.05 }],
    ['@ total=1,dt=.35', { start: 0, end: 0.7, every: 0.35 }],
    ['@ total=1,dt=.34', { start: 0, end: 1.02, every: 0.34 }],
    ['@ total=1,dt=.1,nout=3', { start: 0, end: 1.2, every: 0.3 }],
    ['@ total=1,dt=.1,njmp=3,meth=cvode', { start: 0, end: 1, every: 0.1 }],
    ['@ total=1,dt=.25,t0=2,transient=2.4', { start: 2, first: 2.5, end: 3, every: 0.25 }],
  ])('%s', (line, time) => expect(read(`x'=1 ¶ ${line}`).problem.time).toEqual(time));

  test.each(['@ total = 1', '@total=1', '  @ total=1', '@ totl=1'])(
    '"%s" is skipped as in XPPAUT, with a warning',
    (line) => {
      const { problem, warnings } = read(`x'=1 ¶ ${line}`);
      expect(problem.time.end).toBe(20);
      expect(warnings).toHaveLength(1);
    },
  );

  test.each([
    ['euler', 0.8203125],
    ['modeuler', 0.96185488],
    ['rungekutta', 0.99941903],
  ])("%s takes XPPAUT's steps", async (method, expected) => {
    const { x } = await endOf(`x'=x*x ¶ init x=.5 ¶ @ total=1,dt=.5,meth=${method}`);
    expectNear(x, expected, 1e-7);
  });

  test('an adaptive method keeps the tolerance, and sees a pulse longer than dt', async () => {
    const text = "s'=1 ¶ x'=heav(s-50)*heav(51-s) ¶ @ total=90,dt=.5,meth=qualrk,tol=1e-9";
    expect(read(text).problem.solver.tolerance).toBe(1e-9);
    expectNear((await endOf(text)).x, 1, 1e-5);
  });
});

describe('global', () => {
  test.each([
    ['global 1 x-.7 {x=5;y=x}', { x: 5.3, y: 5 }],
    ['global 1 {x-.7} {y=x;x=5}', { x: 5.3, y: 0.7 }],
    ['global -1 x-.7 {y=1}', { x: 1, y: 0 }],
    ['global -1 .7-x {y=1}', { x: 1, y: 1 }],
    ['global 1 t {y=1}', { x: 1, y: 0 }],
    ['f(u)=u*x ¶ global 1 x-.7 {x=5;y=f(2)}', { y: 10 }],
    ['k=x ¶ global 1 x-.7 {x=5;y=k}', { y: 0.7 }],
    ['global 1 x-.25 {a=2;y=a}', { x: 1.75, y: 1, a: 2 }],
    ['global 1 x-.7 {x=5} ¶ global 1 x-3 {y=1}', { y: 1 }],
    ['global 0 t {y=5;x=y+a}', { x: 7, y: 5 }],
  ])('%s', async (lines, expected) => {
    const end = await endOf(`par a=1 ¶ !b=a ¶ x'=b ¶ y'=0 ¶ ${lines} ¶ @ total=1,dt=.5`);
    for (const [name, value] of Object.entries<number>(expected))
      expectNear(end[name], value, 1e-9);
  });
});

describe('wiener', () => {
  test('one parameter is one source, and its sum has the variance t', async () => {
    const frames = await framesOf(
      "wiener w,z ¶ k=2*w ¶ x'=k ¶ y'=-w ¶ u'=z ¶ @ total=400,dt=.02,nout=5,meth=euler,seed=4",
    );
    const steps = (name) =>
      frames.slice(1).map((f, i) => f.fields[name][0] - frames[i].fields[name][0]);
    const covariance = (a, b) => a.reduce((sum, value, i) => sum + value * b[i], 0) / 400;
    const [x, y, u] = ['x', 'y', 'u'].map(steps);
    // Four standard errors of 4000 increments.
    expectNear(covariance(y, y), 1, 4 * Math.sqrt(2 / 4000));
    expectNear(covariance(y, u), 0, 4 * Math.sqrt(1 / 4000));
    expectNear(covariance(x, y), -2 * covariance(y, y), 1e-9);
  });

  test.each([
    ['euler', -1],
    ['modeuler', 0],
    ['rungekutta', 0],
  ])('with %s, dx = x dW gives log x = W + %d at t = 2', async (method, shift) => {
    const end = await endOf(
      `w n ¶ x'=x*n ¶ b'=n ¶ init x=1 ¶ @ total=2,dt=2e-4,nout=1e4,meth=${method}`,
    );
    expectNear(Math.log(end.x), end.b + shift, 0.05);
  });

  test('an aux that holds noise is left out, with a warning', () => {
    const { problem, warnings } = read("wiener w ¶ x'=w ¶ aux n=w");
    expect(problem.outputs).toBeUndefined();
    expect(warnings).toEqual([expect.stringContaining('m.ode:3:5: "n" is left out')]);
  });
});

test.each([
  ['y(t+1)=y', '2:1', 'discrete maps'],
  ['@ meth=disc', '2:8', 'discrete maps'],
  ["y'=-delay(y,1)", '2:5', 'delays'],
  ['y(t)=int{exp(-t)#y}', '2:1', 'Volterra'],
  ['table f f.tab', '2:1', 'tables'],
  ['markov z 2', '2:1', 'Markov'],
  ['0=x-1', '2:1', 'algebraic'],
  ['special k=conv(0,1,1,w,x)', '2:1', 'special'],
  ['#include more.ode', '2:1', 'included'],
  ['@ poimap=section', '2:3', 'Poincaré'],
  ['@ dt=-.1', '2:6', 'forward'],
  ['@ meth=ymp', '2:8', 'pairs'],
  ["y'=ran(1)", '2:4', 'random'],
  ["wiener w ¶ y'=heav(w)", '3:4', 'nonlinear'],
  ['global 0 x-1 {x=0}', '2:8', 'sign 0'],
  ['global 0 t {x=x+1}', '2:13', 'twice'],
  ['global 1 x {arret=1}', '2:13', 'stop the run'],
  ['a=b ¶ b=x', '2:1', 'stale'],
  ['!a=x', '2:2', 'varies'],
  ['f(u)=f(u)', '2:1', 'itself'],
  ["y'=2*not(x)", '2:6', 'miscomputes'],
  ["y'=sum(1,2)of(sum(1,2)of(1))", '2:15', 'sums within sums'],
  ["y'=shift(x,2)", '2:4', 'leaves its array'],
  ["y[1..2]'=[2*j]", '2:10', 'subscript'],
  ["y[10..11]'=y[j]+oops", '2:17', '"oops" is not'],
  ["y'=1+\\ ¶   2*(x", '3:7', '")" should be'],
  ["y'=max(1)", '2:4', 'takes 2 arguments'],
  ["y'=x+1/0", '2:1', 'not a finite number'],
  ['par X=1', '2:5', 'already declared'],
  ['init y=1', '2:6', 'not a variable'],
  ['x (0)=1', '2:2', 'space'],
  ['zork x=1', '2:1', 'not a statement'],
])('%s is refused at %s', (lines, place, words) => {
  const attempt = () => read(`x'=1 ¶ ${lines}`);
  expect(attempt).toThrow(`m.ode:${place}: `);
  expect(attempt).toThrow(words);
});
