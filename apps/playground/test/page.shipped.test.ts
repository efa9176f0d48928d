import { fileURLToPath } from 'node:url';
import { models } from '@nagumo/models';
import { decode } from 'fast-png';
import { preview } from 'vite';
import { describe, expect, it, onTestFinished } from 'vitest';
import { expectNear } from '#test-support';
import {
  button,
  linkTo,
  PATIENCE,
  reach,
  saved,
  savedRows,
  textOf,
  timeOn,
  useSite,
} from './site.js';

const open = useSite();

const DECAY = `\
# Ünïcödé ∂ survives.
parameters: { k: 1 }
equations:
  u: -k*u
initial: { u: 1 }
time: { end: 4 }`;

const plane = (initial, more = '') => `\
equations: { u: 0.001*laplacian(u) }
domain: { x: [0, 2], y: [0, 2] }
grid: [40, 30]
boundary: no-flux
initial: { u: "${initial}" }
time: { end: 1 }
${more}`;

describe('a running simulation', () => {
  it('follows a slider from where it stands, and starts again on Reset, all by keyboard', async () => {
    const page = await open(linkTo(DECAY));
    await reach(page, 0);
    await page.getByLabel('Speed').selectOption('0.1'); // so that no delay lets it reach its end
    await button(page, 'Play').press('Enter');
    await reach(page, 0.02);
    await page.getByRole('slider', { name: 'k', exact: true }).press('End');
    await expect.poll(() => textOf(page), PATIENCE).toContain('{ k: 2 }');
    await reach(page, (await timeOn(page)) + 0.03);
    await page.locator('#figure').press(' ');
    await button(page, 'Play').waitFor();

    // The rate of decay between neighbouring rows is 1 up to the change, and 2 from then on.
    const rows = await savedRows(page);
    expect(rows[0]).toEqual({ t: 0, u: 1 });
    const rates = rows.slice(1).map(({ t, u }, i) => Math.log(rows[i].u / u) / (t - rows[i].t));
    const change = rates.findIndex((rate) => rate > 1.5);
    expect(rows[change].t).toBeGreaterThanOrEqual(0.02);
    rates.forEach((rate, i) => expectNear(rate, i < change ? 1 : 2, 1e-3));

    await button(page, 'Reset').press('Enter');
    await expect.poll(() => timeOn(page), PATIENCE).toBe(0);
  });

  it('is painted where the pointer is, and by the keyboard', async () => {
    const page = await open(linkTo(plane(0)));
    await page.getByLabel('Value to paint').fill('5');
    const figure = page.locator('#figure');
    const labelled = (text) =>
      expect.poll(() => figure.getAttribute('aria-label'), PATIENCE).toContain(text);
    await figure.press('Enter');
    await labelled('and 5');
    const { width, height } = await figure.boundingBox();
    await page.getByLabel('Value to paint').fill('-3');
    await figure.click({ position: { x: 0.3 * width, y: 0.3 * height } });
    await labelled('between −3');

    const rows = await savedRows(page);
    const [high, low] = [5, -3].map((value) => rows.filter(({ u }) => u === value));
    expect(Math.min(high.length, low.length)).toBeGreaterThan(0);
    for (const { x, y } of high) expect(Math.hypot(x - 1, y - 1)).toBeLessThan(0.1);
    for (const { x, y } of low) expect(x < 0.8 && y > 1.2).toBe(true);
    expect(rows.filter(({ u }) => u === 0).length).toBeGreaterThan(0.9 * rows.length);
  });

  it('exports the solution at its nodes, and a picture that is the right way up', async () => {
    const page = await open(linkTo(plane('cos(pi*x/2) + 3*cos(pi*y/2)')));
    await reach(page, 0);
    await page.getByLabel('Keep going').uncheck();
    await page.getByLabel('Speed').selectOption('Fastest');
    await button(page, 'Play').click();
    await reach(page, 1);
    const rows = await savedRows(page);
    expect(rows).toHaveLength(1200);
    const decay = Math.exp(-0.001 * (Math.PI / 2) ** 2);
    const exact = (x, y) => decay * (Math.cos((Math.PI * x) / 2) + 3 * Math.cos((Math.PI * y) / 2));
    for (const { x, y, u } of rows) expectNear(u, exact(x, y), 1e-6);
    expect(rows[0].t).toBe(1);

    // Viridis grows greener with the value.
    const { width, height, channels, data } = decode(await saved(page, 'Save PNG'));
    const green = (x, y) =>
      data[channels * (Math.round(y * height) * width + Math.round(x * width)) + 1];
    expect(green(0.5, 0.7)).toBeGreaterThan(green(0.5, 0.3) + 60);
    expect(green(0.3, 0.5)).toBeGreaterThan(green(0.7, 0.5) + 15);
  });

  it('shows a faint field that grows from 0 in all its colours', async () => {
    const page = await open(linkTo(plane(0).replace('0.001*laplacian(u)', '1e-12*x')));
    await reach(page, 0);
    await button(page, 'Play').click();
    await reach(page, 0.001);
    const { width, height, channels, data } = decode(await saved(page, 'Save PNG'));
    const green = (x) =>
      data[channels * (Math.round(height / 2) * width + Math.round(x * width)) + 1];
    expect(green(0.7)).toBeGreaterThan(green(0.3) + 60);
  });

  it('draws and exports outputs whose names have spaces, commas and markup', async () => {
    const outputs = 'outputs: { "twice,  <b>u</b>": 2*u, "=1+1": u }';
    const page = await open(linkTo(plane(3, outputs)));
    await reach(page, 0);
    await page.locator('#field').selectOption({ index: 1 });
    const label = await page.locator('#figure').getAttribute('aria-label');
    expect(label).toBe('twice,  <b>u</b>, between 6 and 6');
    const [head] = String(await saved(page, 'Save CSV')).split('\n');
    expect(head).toBe(`t,x,y,u,"twice,  <b>u</b>",'=1+1`);
  });

  it('gives up a worker that does not answer once an edit has made its run pointless', async () => {
    const page = await open(linkTo(DECAY));
    await reach(page, 0);
    await page.workers()[0].evaluate(() => {
      addEventListener('message', () => {
        for (;;);
      });
    });
    await button(page, 'Play').click();
    await page.getByLabel('Problem file').fill(DECAY.replace('{ end: 4', '{ start: 7, end: 9'));
    await reach(page, 7);
  });

  it('lets the page draw and take keys while a step on 256² nodes never ends', async () => {
    const endless = plane('x').replace('[40, 30]', '256').replace('{ end: 1 }', '{ end: 1e9 }');
    const page = await open(linkTo(`${endless}solver: { integrator: euler, dt: 0.001 }`));
    await reach(page, 0);
    await button(page, 'Play').click();
    await page.getByLabel('Problem file').pressSequentially('# still here');
    expect([await textOf(page), await timeOn(page)]).toEqual([
      expect.stringContaining('# still here'),
      0,
    ]);
    await page.evaluate(
      (link) => (location.hash = link),
      linkTo(DECAY.replace('{ end', '{ start: 3, end')),
    );
    await reach(page, 3);
  });
});

describe('the editor', () => {
  it('marks an error in its place, and typesets the equation once it is mended', async () => {
    const page = await open(linkTo(DECAY.replace('-k*u', '-k*tanhh(u)')));
    const mark = page.locator('.cm-lintRange-error');
    expect(await mark.innerText()).toBe('tanhh');
    expect(await page.locator('#text-notices').innerText()).toMatch(/^4:9: .*"tanh"/s);
    await mark.dblclick();
    await page.keyboard.type('sin');
    await reach(page, 0);
    expect(await mark.count()).toBe(0);
    expect(await page.locator('#equations').textContent()).toBe('dudt=−ksin(u)');
    await page.keyboard.press('Tab');
    expect(await page.locator('.cm-content:focus').count()).toBe(0);
  });

  it('opens a file, saves it unchanged, and says that it cannot read data files', async () => {
    const page = await open(linkTo(DECAY));
    const text = plane(0).replace('"0"', '{ file: start.csv }');
    await page
      .locator('#file')
      .setInputFiles({ name: 'mine.yaml', mimeType: 'text/yaml', buffer: Buffer.from(text) });
    await page.locator('.notice.error', { hasText: 'playground cannot read the files' }).waitFor();
    expect(String(await saved(page, 'Save'))).toBe(text);
  });

  it('shows the reasons for the method, its warnings, and a failure', async () => {
    const text = DECAY.replace('-k*u', 'k*u^2');
    const page = await open(
      linkTo(`${text}\nsolver: { integrator: rk4, dt: 0.1, tolerance: 0.1 }`),
    );
    await page.locator('#chosen dt', { hasText: 'integrator rk4' }).waitFor();
    await page.locator('.notice.warning', { hasText: 'The steps are fixed' }).waitFor();
    expect(await page.locator('#declined').textContent()).toContain('dopri5');
    await page.getByLabel('Speed').selectOption('Fastest');
    await button(page, 'Play').click();
    await page.locator('.notice.error', { hasText: 'u stopped being finite' }).waitFor();
  });
});

describe('a link', () => {
  it('holds the text with its sliders, also where the site is in a folder of another server', async () => {
    const root = fileURLToPath(new URL('..', import.meta.url));
    const server = await preview({
      root,
      base: '/some/where/',
      preview: { host: '127.0.0.1', port: 0 },
    });
    onTestFinished(() => server.close());
    const page = await open(server.resolvedUrls.local[0] + linkTo(DECAY));
    await page.getByLabel('Value of k').fill('0.25');
    await page.keyboard.press('Enter');
    await button(page, 'Copy link').click();
    const copied = () => page.evaluate(() => navigator.clipboard.readText());
    await expect.poll(copied, PATIENCE).toContain('/some/where/#problem=');
    const other = await open(await copied());
    await reach(other, 0);
    expect(await textOf(other)).toBe(DECAY.replace('k: 1', 'k: 0.25'));
  });

  it('stays text whatever it holds, and is refused if it is damaged or swells', async () => {
    const markup = '<img src=x onerror=window.ran=1><script>window.ran=1</script>';
    const page = await open(linkTo(`title: ${markup}\n${DECAY}`));
    await reach(page, 0);
    expect(await page.getByRole('heading', { level: 1 }).textContent()).toBe(markup);
    for (const [fragment, message] of [
      [linkTo(`${DECAY}\n<img src=x>: 1`), '"<img src=x>"'],
      [linkTo(DECAY.replace('-k*u', 'eval(1)')), 'Unknown function "eval"'],
      ['#model=<img src=x>', 'no built-in model "<img src=x>"'],
      [linkTo(' '.repeat(2e7)), 'longer than 1 MiB'],
      [linkTo(DECAY).slice(0, -20), 'damaged'],
    ]) {
      await page.evaluate((link) => (location.hash = link), fragment);
      await page.locator('.notice.error', { hasText: message }).waitFor();
      expect(await page.locator('img[src=x]').count()).toBe(0);
    }
    // Even markup that got into the page would not run.
    await page.evaluate(() =>
      document.body.append(
        Object.assign(document.createElement('script'), { text: 'window.ran=1' }),
      ),
    );
    expect(await page.evaluate('window.ran')).toBeUndefined();
  });
});

it('the gallery opens a model by keyboard on a phone, and Back returns to the text before', async () => {
  const page = await open(linkTo(DECAY), { viewport: { width: 360, height: 700 } });
  await reach(page, 0);
  await page.keyboard.press('Tab');
  await page.keyboard.press('Enter');
  expect(await page.getByRole('dialog').getByRole('link').count()).toBe(models.length);
  await page.keyboard.type('sivashinsky');
  const picture = page.getByRole('dialog').locator('img');
  await expect
    .poll(() => picture.evaluate((image) => image.naturalWidth), PATIENCE)
    .toBeGreaterThan(0);
  for (const key of ['Tab', 'Tab', 'Enter']) await page.keyboard.press(key);
  await page.getByRole('heading', { name: 'Kuramoto-Sivashinsky', level: 1 }).waitFor();
  await page.getByLabel('Size of the brush').waitFor();
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);
  await page.goBack();
  await expect.poll(() => textOf(page), PATIENCE).toBe(DECAY);
});
