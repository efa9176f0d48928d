import { PNG } from 'pngjs';
import { expect, it, onTestFinished } from 'vitest';
import { openInChromium } from '../../../scripts/test/chromium.js';

it('reads and writes the formats in a browser', async () => {
  const { call, close } = await openInChromium(new URL('in-browser.ts', import.meta.url));
  onTestFinished(close);

  const picture = new PNG({ width: 2, height: 1 });
  picture.data.set([51, 51, 51, 255, 255, 255, 255, 255]);
  const array = { shape: [2, 1], values: [0.2, 1] };
  expect(await call('arrayIn', 'a.png', [...PNG.sync.write(picture)])).toEqual(array);
  expect(await call('arrayIn', 'a.npy', await call('npyOf', [0.2, 1]))).toEqual(array);

  const recording = { samples: [0.5, -0.5, 0.25], rate: 8 };
  const table = Buffer.from('\ufefft,p\r\n0,0.5\r\n0.125,-0.5\r\n0.25,0.25\r\n', 'utf16le');
  expect(await call('recordingIn', 'p.csv', [...table])).toEqual(recording);
  const format = '\x10\0\0\0\x01\0\x01\0\x08\0\0\0\x10\0\0\0\x02\0\x10\0';
  const sound = `RIFF\x2a\0\0\0WAVEfmt ${format}data\x06\0\0\0\0\x40\0\xc0\0\x20`;
  expect(await call('recordingIn', 'p.wav', [...Buffer.from(sound, 'latin1')])).toEqual(recording);

  const ode = Buffer.from("# 5 µs\r\npar a=2\r\nx'=-a*x\r\ndone\r\n", 'latin1');
  expect(await call('parametersIn', [...ode])).toEqual({ a: 2 });
});
