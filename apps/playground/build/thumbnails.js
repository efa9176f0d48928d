// Draws the gallery's thumbnails from brief, coarse runs of the built packages.
//   node build/thumbnails.js            those that are missing
//   node build/thumbnails.js <model>…   these
import { existsSync, writeFileSync } from 'node:fs';
import { deviation } from 'd3-array';
import { models, parseProblem, runPopulation, solver } from 'nagumo';
import { bars, cloud, curves, heatMap, tree } from './thumbnail-pictures.js';

const SECONDS_FOR_A_MODEL = Number(process.env.SECONDS_FOR_A_MODEL ?? 3);
const MEMBERS = 400;

async function framesOf(run, keep) {
  const start = process.cpuUsage();
  const kept = [];
  for await (const frame of run) {
    kept.push(keep(frame));
    if (process.cpuUsage(start).user > 1e6 * SECONDS_FOR_A_MODEL) break;
  }
  return kept;
}

/** The latest that has not faded. */
function liveliest(states) {
  const contrasts = states.map((values) => deviation(values));
  const typical = Math.max(...contrasts.slice(contrasts.length >> 3));
  return states.findLast((_, i) => contrasts[i] >= 0.6 * typical);
}

/** The one across the last axis that varies most; in two dimensions, the whole. */
function sliceOf(values, size) {
  const slices = Array.from({ length: values.length / size }, (_, layer) =>
    values.slice(layer * size, (layer + 1) * size),
  );
  const contrasts = slices.map((slice) => deviation(slice));
  return slices[contrasts.indexOf(Math.max(...contrasts))];
}

async function ofPopulation(problem) {
  const coarse = { ...problem, solver: { population: 'monte-carlo', paths: MEMBERS } };
  const run = runPopulation(solver, coarse, { particles: MEMBERS });
  const frames = await framesOf(run, ({ particles }) => particles.centres);
  const centres = frames[frames.length >> 1];
  const along = (field) => centres.filter((_, i) => i % problem.fields.length === field);
  return cloud(along(0), along(1));
}

async function ofRun(problem) {
  const { axes, fields, morphology, time } = problem;
  const isCoarse = axes.length > 1 && problem.solver.dt === undefined && !problem.network;
  const every =
    axes.length === 3 ? Math.min(time.every, (time.end - time.start) / 100) : time.every;
  const run = solver.run({
    ...problem,
    observers: undefined,
    time: { ...time, every },
    solver: { ...problem.solver, ...(isCoarse && { tolerance: 3e-3 }) },
  });
  if (axes.length === 0) {
    const states = await framesOf(run, (frame) => Object.values(frame.fields).map(([u]) => u));
    if (states.length <= 2) return bars(states.at(-1));
    return curves(fields.slice(0, 2).map((_, field) => states.map((state) => state[field])));
  }
  let grid;
  const states = await framesOf(run, (frame) => {
    ({ grid } = frame);
    const values = frame.fields[fields[0].name];
    return axes.length === 1 ? values : sliceOf(values, axes[0].size * axes[1].size);
  });
  if (morphology) return tree(morphology, liveliest(states));
  const [across, up] = grid.axes;
  if (axes.length === 1) return heatMap(across.nodes, [...states.keys()], states, false);
  const values = liveliest(states);
  const width = across.nodes.length;
  const rows = Array.from(up.nodes, (_, j) => values.subarray(j * width, (j + 1) * width));
  return heatMap(across.nodes, up.nodes, rows, true);
}

const wanted = process.argv.slice(2);
for (const { name, text, command } of models) {
  const file = new URL(`../public/thumbnails/${name}.svg`, import.meta.url);
  if (wanted.length > 0 ? !wanted.includes(name) : existsSync(file)) continue;
  console.log(name);
  writeFileSync(file, await (command === 'population' ? ofPopulation : ofRun)(parseProblem(text)));
}
