// Runs in Chromium. Bytes cross to the page as lists of numbers.
import * as io from '@nagumo/io/browser';

export function arrayIn(name: string, bytes: number[]) {
  const files = new Map([[name, Uint8Array.from(bytes)]]);
  const { shape, values } = io.createMemoryLoader(files).array(name, {});
  return { shape, values: [...values] };
}

export function recordingIn(name: string, bytes: number[]) {
  const { samples, rate } = io.decodeRecording(name, Uint8Array.from(bytes));
  return { samples: [...samples], rate };
}

export const npyOf = (values: number[]) => [...io.encodeNpy([2, 1], Float64Array.from(values))];

export function parametersIn(bytes: number[]) {
  return io.parseOde(io.decodeText('cell.ode', Uint8Array.from(bytes)).text).problem.parameters;
}
