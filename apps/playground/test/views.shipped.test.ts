import { simulateOscillator } from '@nagumo/sysid';
import type { Locator } from 'playwright-core';
import { describe, expect, it, onTestFinished } from 'vitest';
import { expectNear, expectWithin } from '#test-support';
import { linkTo, saved, useSite } from './site.js';

const open = useSite();

/** On a phone's screen, than which no view may be wider. */
async function openView(view: string, problem: string): Promise<Locator> {
  const page = await open(`${linkTo(problem)}&view=${view}`, {
    viewport: { width: 380, height: 800 },
  });
  const panel = page.locator(`#view-${view}`);
  onTestFinished(async () => {
    expect(await panel.evaluate((node) => node.scrollWidth - node.clientWidth)).toBe(0);
  });
  return panel;
}

const outcome = (view: Locator) =>
  view
    .getByRole('status')
    .getByText(/Done|Failed|Stopped/)
    .innerText();
const press = (view: Locator, name: string) =>
  view.getByRole('button', { name, exact: true }).press('Enter');
const numbersIn = (text: string) =>
  (text.replaceAll('−', '-').match(/-?[\d.]+(e-?\d+)?/g) ?? []).map(Number);

async function enter(box: Locator, value: string) {
  await box.fill(value);
  await box.press('Enter');
}

/** The numbers in the cells of a table's row, by its heading. */
async function row(view: Locator, table: string, name: string) {
  const heading = view.page().getByRole('rowheader', { name, exact: true });
  const cells = view.getByRole('table', { name: table }).locator('tr', { has: heading });
  await cells.waitFor();
  return numbersIn((await cells.locator('td').allInnerTexts()).join(' '));
}

async function savedRows(view: Locator, button: string) {
  const [, ...lines] = String(await saved(view.page(), button))
    .trim()
    .split('\n');
  return lines.map((line) => line.split(',').map(Number));
}

/** The box that holds the pixels of a colour. */
function extentOf(canvas: Locator, colour: number[]) {
  return canvas.evaluate(async (node: HTMLCanvasElement, wanted) => {
    await new Promise(requestAnimationFrame);
    const { data } = node.getContext('2d')!.getImageData(0, 0, node.width, node.height);
    const [xs, ys]: number[][] = [[], []];
    for (let pixel = 0; 4 * pixel < data.length; pixel++) {
      if (wanted.some((level, k) => data[4 * pixel + k] !== level)) continue;
      xs.push(pixel % node.width);
      ys.push(Math.floor(pixel / node.width));
    }
    const [left, top] = [Math.min(...xs), Math.min(...ys)];
    return { left, top, width: Math.max(...xs) - left, height: Math.max(...ys) - top };
  }, colour);
}

const BLUE = [0x42, 0x69, 0xd0];
const RED = [0xff, 0x72, 0x5c];

describe('the phase plane', () => {
  // It starts at rest, and reaches the cycle only from r > 1/4. The phase is θ − c log r for any q(r).
  const stuartLandau = `
parameters: { omega: 2, c: 0.5 }
definitions: { q: (1 - x^2 - y^2)*(4*(x^2 + y^2) - 0.25) }
equations: { x: q*x - (omega + c*q)*y, y: q*y + (omega + c*q)*x }
initial: { x: 0, y: 0 }
time: { end: 10 }`;

  it('finds the Stuart-Landau cycle and its response from a start by keyboard', async () => {
    const view = await openView('phase-plane', stuartLandau);
    expect(await outcome(view)).toBe('Done');
    expect(await row(view, 'Steady states', 'stable')).toEqual([0, 0, -0.25, 1.875]);
    expect(await view.innerText()).toContain('no limit cycle');

    const plane = view.getByRole('application');
    for (const key of ['ArrowRight', 'ArrowRight', 'ArrowRight', 'Enter']) await plane.press(key);
    expectNear((await row(view, 'Limit cycle', 'period'))[0], Math.PI, 1e-6);
    const course = await savedRows(view, 'Save cycle');
    expect(course.length).toBeGreaterThan(30);
    for (const [phase, ...values] of course) {
      const [cos, sin] = [Math.cos(2 * Math.PI * phase), Math.sin(2 * Math.PI * phase)];
      const exact = [cos, sin, (-sin - 0.5 * cos) / 2, (cos - 0.5 * sin) / 2];
      values.forEach((value, k) => expectNear(value, exact[k], 1e-6));
    }

    // A window of twice the height shows the circle half as high.
    const heights: number[] = [];
    for (const reach of [2, 4]) {
      await enter(view.getByLabel('Least y'), `-${reach}`);
      await enter(view.getByLabel('Greatest y'), `${reach}`);
      expect(await outcome(view)).toBe('Done');
      heights.push((await extentOf(plane, RED)).height);
    }
    expectWithin(heights[0] / heights[1], 2, 0.06);
    await enter(view.getByLabel('Greatest y'), '-9');
    expect(await view.getByRole('alert').innerText()).toContain('cannot run from -4 to -9');
  });

  it('starts a trajectory where it is clicked, on the axes chosen', async () => {
    // Each state on the diagonal is steady, so the cell comes to rest at the start's value of a.
    const view = await openView(
      'phase-plane',
      'equations: { a: 0, b: a - b }\ninitial: { a: 1, b: 0 }\ntime: { end: 5 }',
    );
    await outcome(view);
    await view.getByLabel('Across').selectOption('b');
    await outcome(view);
    const ends = { 'Least a': '0', 'Greatest a': '8', 'Least b': '0', 'Greatest b': '8' };
    for (const [label, value] of Object.entries(ends)) await enter(view.getByLabel(label), value);
    await outcome(view);
    const plane = view.getByRole('application');
    const { left, top, width, height } = await extentOf(plane, BLUE);
    await plane.click({ position: { x: left + width / 2, y: top + height / 4 } });
    await outcome(view);
    expectNear(numbersIn(await view.getByText('comes to rest').innerText())[0], 6, 0.1);
  });
});

describe('a population', () => {
  const ornsteinUhlenbeck = `
equations: { x: -x, y: -2*y }
noise: { x: 1, y: 1 }
initial: { x: "normal(1, 0.5)", y: "normal(0, 0.5)" }
time: { end: 1, every: 0.25 }`;
  const variance = (t: number) => 0.5 - 0.25 * Math.exp(-2 * t);

  it('has the Ornstein-Uhlenbeck moments by each method, at each time', async () => {
    const view = await openView('population', ornsteinUhlenbeck);
    await outcome(view);
    for (const [method, tolerance] of [
      ['appd', 1e-3],
      ['tensor', 5e-3],
      ['monte-carlo', 0.03],
    ] as const) {
      await view.getByRole('combobox').first().selectOption(method);
      expect(await outcome(view)).toBe('Done');
      expect(await view.locator('summary').innerText()).toBe(`Why ${method}?`);
      const rows = await savedRows(view, 'Save moments');
      expect(rows.map(([t]) => t)).toEqual([0, 0.25, 0.5, 0.75, 1]);
      for (const [t, meanOfX, , varianceOfX] of rows) {
        expectNear(meanOfX, Math.exp(-t), tolerance);
        expectNear(varianceOfX, variance(t), tolerance);
      }
    }
    await enter(view.getByLabel('Paths'), '2500');
    await outcome(view);
    await view.getByRole('slider').press('Home');
    const [mean, error] = await row(view, 'Moments', 'x');
    expectNear(mean, 1, 0.04);
    expectWithin(error, 0.5 / Math.sqrt(2500), 0.1);
  });

  it('can be stopped, and says why a method declines', async () => {
    const endless = ornsteinUhlenbeck.replace('end: 1, every: 0.25', 'end: 1e6, every: 10');
    const view = await openView('population', `${endless}\nsolver: { paths: 1000, dt: 0.01 }`);
    await view.getByRole('table', { name: 'Moments' }).waitFor();
    await press(view, 'Stop');
    expect(await outcome(view)).toBe('Stopped');
    await view.getByRole('combobox').first().selectOption('appd');
    expect(await view.getByRole('alert').innerText()).toContain('paths');
  });
});

describe('identification', () => {
  const anyProblem = 'equations: { u: -u }\ninitial: { u: 1 }\ntime: { end: 1 }';

  async function expectEstimates(view: Locator, truth: Record<string, number>) {
    const { frequency, ...parameters } = truth;
    expectWithin((await row(view, 'Estimates', 'frequency'))[0], frequency, 2e-3);
    for (const [name, exact] of Object.entries(parameters)) {
      const [value, error] = await row(view, 'Estimates', name);
      expectNear(value, exact, 3 * error);
      expect(error).toBeLessThan(0.2 * Math.abs(exact));
    }
  }

  it('recovers the example, and then a dropped file whose names stay text', async () => {
    const view = await openView('identify', anyProblem);
    await press(view, 'Make an example');
    await expectEstimates(view, { frequency: 1, growth: 0.1, saturation: -0.1, noise: 0.5 });

    const truth = { frequency: 2, growth: 0.3, saturation: -0.2, noise: 3 };
    const { samples } = simulateOscillator({ ...truth, rate: 25, duration: 2000, seed: 4 });
    const text = ['<i>p</i>', ...Array.from(samples, (value) => value.toFixed(4))].join('\n');
    const dataTransfer = await view.page().evaluateHandle((contents) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([contents], '<b>rig.csv'));
      return transfer;
    }, text);
    await view.dispatchEvent('drop', { dataTransfer });
    expect(await view.getByRole('alert').innerText()).toMatch(/^<b>rig.csv has no time.*“Rate”/);
    await enter(view.getByLabel('Rate'), '25');
    await expectEstimates(view, truth);
    expect(await view.innerText()).toContain('50,000 samples of “<i>p</i>”');
    expect((await saved(view.page(), 'Save picture')).toString('latin1', 1, 4)).toBe('PNG');

    const damaged = { name: 'cut.wav', mimeType: 'audio/wav', buffer: Buffer.from('RIFF0000WAVE') };
    await view.locator('input[type=file]').setInputFiles(damaged);
    expect(await view.getByRole('alert').innerText()).toContain('cut.wav is a damaged WAV file');
    expect(await view.getByRole('table').count()).toBe(0);
  });
});

describe('filaments', () => {
  // Under diffusion alone, u = r² − 9 + 4t and v = z vanish on a ring of radius √(9 − 4t).
  const ring = `
equations: { u: laplacian(u), v: laplacian(v) }
domain: { x: [-6, 6], y: [-6, 6], z: [-2, 2] }
grid: [48, 48, 8]
boundary: { x: { u: { derivative: 12 }, v: no-flux }, y: { u: { derivative: 12 }, v: no-flux }, z: no-flux }
initial: { u: x^2 + y^2 - 9, v: z }
time: { end: 1, every: 0.25 }`;

  it('measures a shrinking ring, which the keys and the pointer turn', async () => {
    const observe = 'observe: { filaments: { where: { u: 0, v: 0 } } }';
    const view = await openView('filaments', `${ring}\n${observe}`);
    expect(await outcome(view)).toBe('Done');
    const rows = await savedRows(view, 'Save measures');
    expect(rows).toHaveLength(5);
    for (const [t, , , length, writhe] of rows) {
      expectWithin(length, 2 * Math.PI * Math.sqrt(9 - 4 * t), 5e-3);
      expectNear(writhe, 0, 1e-6);
    }
    await view.getByRole('slider').press('Home');
    expectWithin((await row(view, 'Filaments', '1'))[0], 6 * Math.PI, 5e-3);

    // From above the ring is a circle, and from 30° above its plane half as high as wide.
    const box = view.getByRole('application');
    for (let turn = 0; turn < 12; turn++) await box.press('ArrowDown');
    const above = await extentOf(box, BLUE);
    expectNear(above.height, above.width, 2);
    const [from, to] = [200, 200 - 105].map((y) => ({ x: 100, y }));
    await box.dragTo(box, { sourcePosition: from, targetPosition: to });
    expectWithin((await extentOf(box, BLUE)).height, above.width / 2, 0.06);
  });

  it('chooses levels for a problem that gives none, and says which', async () => {
    const view = await openView(
      'filaments',
      ring
        .replace('x^2 + y^2 - 9', 'tanh(x^2 + y^2 - 9)')
        .replace(/boundary.*/, 'boundary: no-flux'),
    );
    await outcome(view);
    await view.getByRole('slider').press('Home');
    expectWithin((await row(view, 'Filaments', '1'))[0], 6 * Math.PI, 5e-3);
    expect(await view.innerText()).toContain('where: { u: 0, v: 0 }');
  });
});
