// Small pictures without labels, as the text of SVG files.
import { Buffer } from 'node:buffer';
import { bisectLeft, extent } from 'd3-array';
import { interpolateViridis } from 'd3-scale-chromatic';
import { encode } from 'fast-png';

const [WIDTH, HEIGHT, MARGIN] = [144, 108, 10];
const LEVELS = 40;
const [BACKGROUND, FIRST, SECOND] = ['#1d2740', '#fde725', '#35b7a9'];

const channelsOf = (colour) => colour.match(/\w\w/g).map((pair) => parseInt(pair, 16));
const svg = (...parts) =>
  `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${WIDTH} ${HEIGHT}" fill="none" stroke-linecap="round" stroke-linejoin="round">` +
  `<path d="M0 0h${WIDTH}v${HEIGHT}H0" fill="${BACKGROUND}"/>${parts.join('')}</svg>\n`;
const path = (d, colour, width) => `<path d="${d}" stroke="${colour}" stroke-width="${width}"/>`;

/** Maps the extent of some values on to an interval. */
function scaleOf(values, from, to) {
  const [least, most] = extent(values);
  return (value) => from + ((to - from) * (value - least)) / (most - least || 1);
}

function placer(xs, ys) {
  const [x, y] = [scaleOf(xs, MARGIN, WIDTH - MARGIN), scaleOf(ys, HEIGHT - MARGIN, MARGIN)];
  return (a, b) => `${+x(a).toFixed(1)} ${+y(b).toFixed(1)}`;
}

/** The node before each pixel and the share of the way to the next, over the middle part of an axis. */
function samplesOf(nodes, pixels, part) {
  const [first, last] = [nodes[0], nodes.at(-1)];
  return Array.from({ length: pixels }, (_, pixel) => {
    const x = first + (last - first) * (0.5 + part * ((pixel + 0.5) / pixels - 0.5));
    const i = Math.max(bisectLeft(nodes, x) - 1, 0);
    return [i, (x - nodes[i]) / (nodes[i + 1] - nodes[i])];
  });
}

/** In proportion, it is cropped to fill the picture; otherwise stretched. */
export function heatMap(xs, ys, rows, inProportion) {
  const aspect = inProportion ? ((xs.at(-1) - xs[0]) / (ys.at(-1) - ys[0])) * (HEIGHT / WIDTH) : 1;
  const across = samplesOf(xs, WIDTH, Math.min(1, 1 / aspect));
  const down = samplesOf(ys, HEIGHT, Math.min(1, aspect)).reverse();
  const between = (a, b, share) => a + share * (b - a);
  const values = down.flatMap(([j, up]) =>
    across.map(([i, right]) => {
      const [lower, upper] = [rows[j], rows[j + 1]].map((row) =>
        between(row[i], row[i + 1], right),
      );
      return between(lower, upper, up);
    }),
  );
  const level = scaleOf(values, 0, LEVELS - 1);
  const data = Uint8Array.from(values, (value) =>
    isNaN(value) ? LEVELS : Math.round(level(value)),
  );
  const colours = Array.from({ length: LEVELS }, (_, i) => interpolateViridis(i / (LEVELS - 1)));
  const palette = [...colours, BACKGROUND].map(channelsOf);
  const png = encode(
    { width: WIDTH, height: HEIGHT, channels: 1, data, palette },
    { zlib: { level: 9 } },
  );
  const href = `data:image/png;base64,${Buffer.from(png).toString('base64')}`;
  return svg(`<image width="${WIDTH}" height="${HEIGHT}" href="${href}"/>`);
}

/** Of each few samples only the extremes are kept, so that no spike is lost. */
function thinned(values) {
  const length = Math.ceil(values.length / WIDTH);
  const kept = new Set();
  for (let start = 0; start < values.length; start += length) {
    const part = values.slice(start, start + length);
    for (const value of extent(part)) kept.add(start + part.indexOf(value));
  }
  return [...kept].sort((a, b) => a - b);
}

export function curves(series) {
  const lines = series.map((values, i) => {
    const place = placer(values.keys(), values);
    const points = thinned(values).map((sample) => place(sample, values[sample]));
    return path(`M${points.join(' ')}`, i === 0 ? FIRST : SECOND, 1.4);
  });
  return svg(...lines.reverse());
}

export function bars(values) {
  const place = placer([-1, values.length], [0, ...values]);
  return svg(
    path(values.map((value, i) => `M${place(i, 0)} ${place(i, value)}`).join(''), SECOND, 8),
  );
}

export function cloud(xs, ys) {
  const place = placer(xs, ys);
  return svg(path(Array.from(xs, (x, i) => `M${place(x, ys[i])}h0`).join(''), FIRST, 1.8));
}

export function tree({ compartments, pieces }, values) {
  const place = placer(compartments.x, compartments.y);
  const share = scaleOf(values, 0.2, 1);
  return svg(
    ...pieces.map(({ node, from, to }) =>
      path(`M${place(...from)} ${place(...to)}`, interpolateViridis(share(values[node])), 2.5),
    ),
  );
}
