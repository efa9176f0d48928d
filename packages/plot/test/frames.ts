import { createPlotter } from '@nagumo/plot';
import { decode } from 'fast-png';
import { GifReader } from 'omggif';

export function axis(name, low, high, size, place = (s) => s) {
  const nodes = Float64Array.from(
    { length: size },
    (_, j) => low + (high - low) * place((j + 0.5) / size),
  );
  const weights = new Float64Array(size).fill((high - low) / size);
  return { name, range: [low, high], periodic: false, nodes, weights };
}

/** The pictures, by name, of fields given as functions of (t, x, y, z). */
export function plot({
  axes = [],
  fields,
  times = [0],
  probes = [],
  title = 'Title',
  particlesAt = undefined,
  ...options
}) {
  const names = Object.keys(fields);
  const problem = { title, axes, probes, fields: names.map((name) => ({ name })) };
  const positions = axes.reduce(
    (before, { nodes }) => [...nodes].flatMap((node) => before.map((rest) => [...rest, node])),
    [[]],
  );
  const byField = (value) => Object.fromEntries(names.map((name) => [name, value(fields[name])]));
  const plotter = createPlotter(problem, options);
  times.forEach((time, index) =>
    plotter.add({
      index,
      time,
      grid: { axes },
      fields: byField((f) => Float64Array.from(positions, (at) => f(time, ...at))),
      probes: probes.map((at) => byField((f) => f(time, ...at))),
      particles: particlesAt?.(time),
    }),
  );
  const pictures = Object.fromEntries(plotter.draw().map(({ name, bytes }) => [name, bytes]));
  return { pictures, announced: plotter.names };
}

function image(width, height, data, channels) {
  const at = (x, y) => {
    const start = (Math.floor(y) * width + Math.floor(x)) * channels;
    return (data[start] << 16) | (data[start + 1] << 8) | data[start + 2];
  };
  /** The count and the bounds of the pixels whose colour passes the test. */
  function find(test) {
    const found = { count: 0, left: Infinity, right: -1, top: Infinity, bottom: -1 };
    for (let y = 0; y < height; y++) {
      for (let x = 0; x < width; x++) {
        if (!test(at(x, y), x, y)) continue;
        found.count++;
        found.left = Math.min(found.left, x);
        found.right = Math.max(found.right, x + 1);
        found.top = Math.min(found.top, y);
        found.bottom = Math.max(found.bottom, y + 1);
      }
    }
    return { ...found, width: found.right - found.left, height: found.bottom - found.top };
  }
  return { width, height, at, find };
}

export function readPng(bytes) {
  const { width, height, data, channels } = decode(bytes);
  return image(width, height, data, channels);
}

export function readGif(bytes) {
  const reader = new GifReader(bytes);
  const shown = new Uint8Array(4 * reader.width * reader.height);
  return Array.from({ length: reader.numFrames() }, (_, index) => {
    reader.decodeAndBlitFrameRGBA(index, shown);
    return image(reader.width, reader.height, shown.slice(), 4);
  });
}
