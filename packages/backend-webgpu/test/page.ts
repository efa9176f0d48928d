// What the tests run in the browser: each job on WebGPU, and on WebAssembly for comparison.
import { wasm } from '@nagumo/backend-wasm';
import { webgpu } from '@nagumo/backend-webgpu';
import { backend, createSolver, definePlugin, observer } from '@nagumo/core';
import { add, defineProblem, parseProblem, symbol } from '@nagumo/equations';
import { imex } from '@nagumo/integrators-imex';
import { rungeKutta } from '@nagumo/integrators-rk';
import { models } from '@nagumo/models';
import { finiteDifferences } from '@nagumo/spatial-fd';
import { waveformRelaxation } from '@nagumo/waveform-relaxation';

/** An observer that reports the first node's value at each of its samples. */
const recorder = definePlugin('recorder', [
  {
    provides: observer,
    name: 'record',
    summary: 'the first value of u',
    needs: [],
    check: () => ({ cost: 1, reason: 'it was asked for' }),
    create() {
      const summary = {};
      return {
        see: ({ time, fields }) => (summary[time] = fields.u[0]),
        findings: () => ({ summary }),
      };
    },
  },
]);

const nagumo = createSolver([
  recorder,
  wasm,
  webgpu,
  finiteDifferences,
  rungeKutta,
  imex,
  waveformRelaxation,
]);

/** The arrays after calls of kernels. Each call names its arrays by their indices. */
export async function runKernels(name, arrays, calls) {
  const built = nagumo.build(backend, { solver: { backend: name } });
  const { allocate, kernel, device } = built.value;
  const copies = arrays.map((values) => {
    const copy = allocate(values.length);
    copy.set(values);
    return copy;
  });
  const work = () => {
    for (const { spec, scalars = [] } of calls) {
      kernel({ scalars: [], ...spec, reads: new Map(Object.entries(spec.reads)) }).run(
        copies,
        scalars,
      );
    }
  };
  if (device) device.enqueue(work);
  else work();
  for (const copy of copies) await device?.fetch(copy);
  const results = copies.map((copy) => [...copy]);
  built.close();
  return results;
}

/** Adds 1 at each node of a box too large to be handed to the test. */
export async function countVisits(shape) {
  const built = nagumo.build(backend, { solver: { backend: 'webgpu' } });
  const { allocate, kernel, device } = built.value;
  const nodes = shape[0] * shape[1];
  const visits = allocate(nodes + 1000);
  const reads = new Map([['visits', { array: 0 }]]);
  const outputs = [{ array: 0, formula: add(symbol('visits'), 1) }];
  device.enqueue(() => kernel({ shape, reads, scalars: [], outputs }).run([visits], []));
  await device.fetch(visits);
  built.close();
  const inside = visits.subarray(0, nodes);
  return {
    least: inside.reduce((a, b) => Math.min(a, b)),
    most: inside.reduce((a, b) => Math.max(a, b)),
    beyond: Math.max(...visits.subarray(nodes)),
  };
}

/** Counts the bytes that cross between the host and the GPU, and the calls of shaders. */
function watchTraffic() {
  const traffic = { uploaded: 0, readBack: 0, dispatches: 0 };
  const STORAGE = 0x80;
  const counters = [
    [
      GPUQueue,
      'writeBuffer',
      (to, _, data) => (traffic.uploaded += to.usage & STORAGE ? data.byteLength : 0),
    ],
    [GPUBuffer, 'mapAsync', (_mode, _offset, bytes) => (traffic.readBack += bytes)],
    [GPUComputePassEncoder, 'dispatchWorkgroups', () => traffic.dispatches++],
  ];
  for (const [{ prototype }, name, count] of counters) {
    const original = prototype[name];
    prototype[name] = function (...args) {
      count(...args);
      return original.apply(this, args);
    };
  }
  return traffic;
}
const traffic = watchTraffic();

function problemOf(source, solver, set) {
  if (typeof source !== 'string') {
    return defineProblem({ ...source, solver: { ...source.solver, ...solver } });
  }
  return parseProblem(models.find(({ name }) => name === source).text, { set, solver });
}

const plain = (arrays = {}) =>
  Object.fromEntries(Object.entries(arrays).map(([name, values]) => [name, [...values]]));

/** A whole run of a specification, or of a built-in model by its name. */
export async function simulate(source, solver, set = {}) {
  Object.assign(traffic, { uploaded: 0, readBack: 0, dispatches: 0 });
  const frames = [];
  try {
    const run = nagumo.run(problemOf(source, solver, set));
    for await (const { time, fields, outputs, probes, grid } of run) {
      const nodes = grid.axes.map((axis) => [...axis.nodes]);
      frames.push({ time, fields: { ...plain(fields), ...plain(outputs) }, probes, nodes });
    }
    const { plan, warnings, statistics } = run;
    const recorded = run.observations[0]?.findings().summary;
    return { frames, ...frames.at(-1), plan, warnings, recorded, ...statistics, ...traffic };
  } catch ({ kind, message }) {
    return { frames, failure: { kind, message } };
  }
}

/** Resumes from the checkpoint at a frame, or without one. Gives the last fields of both runs. */
export async function resume(source, solver, index) {
  const problem = problemOf(source, { backend: 'webgpu', ...solver });
  const run = nagumo.run(problem);
  let checkpoint, unbroken, resumed;
  for await (const { index: frame, time, fields } of run) {
    const empty = { format: 1, frames: frame + 1, time, providers: {}, entries: {}, fields };
    if (frame === index)
      checkpoint = run.checkpoint() ?? { ...empty, plannedEnd: problem.time.end };
    unbroken = plain(fields);
  }
  const again = nagumo.run(problem, { resume: checkpoint });
  for await (const { fields } of again) resumed = plain(fields);
  return { unbroken, resumed, warnings: again.warnings.filter((text) => /steps/.test(text)) };
}

/** Runs a specification, and after its first frame aborts the run or destroys its device. */
export async function interrupt(source, how) {
  const { requestDevice } = GPUAdapter.prototype;
  let device;
  GPUAdapter.prototype.requestDevice = async function (...args) {
    return (device = await requestDevice.apply(this, args));
  };
  const controller = new AbortController();
  const run = nagumo.run(problemOf(source, { backend: 'webgpu' }), { signal: controller.signal });
  let frames = 0;
  try {
    for await (const { index } of run) {
      frames = index + 1;
      if (how === 'abort') setTimeout(() => controller.abort(new Error('Aborted')), 100);
      else device.destroy();
    }
    return { frames };
  } catch ({ kind, message }) {
    return { frames, kind, message, deviceEnd: (await device.lost).reason };
  } finally {
    GPUAdapter.prototype.requestDevice = requestDevice;
  }
}
