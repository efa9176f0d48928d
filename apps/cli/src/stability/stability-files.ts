// What `stability` leaves on disk. This module is loaded only when there is output to write.
import type { Problem } from '@nagumo/core';
import { createCsv, planResultFolder } from '@nagumo/io';
import { drawLineChart, type ChartPanel, type Series } from '@nagumo/plot';
import type { AnalysedState, Dispersion } from '@nagumo/stability';
import type { LoadedProblem } from '../problem-command.js';
import { titleOf, type OutputOptions, type WrittenResult } from '../result-files.js';
import { shortNumber } from '../terminal/text.js';

const STATES = { name: 'states.csv', description: 'the states and their eigenvalues' };
const PICTURE = { name: 'dispersion.png', description: 'growth rate against wavenumber' };
const CURVES = { name: 'dispersion.csv', description: 'the same, as a table' };
const EIGENVALUES = {
  name: 'eigenvalues.png',
  description: 'the eigenvalues in the complex plane',
};
const MOST_PANELS = 4;

function dispersionPanel({ curves, box, peaks }: Dispersion, label: string): ChartPanel {
  const series: Series[] = curves.map(({ direction, wavenumbers, growth }) => ({
    name:
      curves.length > 1
        ? `along (${direction.map((d) => Number(d.toFixed(2))).join(', ')})`
        : 'growth rate',
    x: wavenumbers,
    y: growth,
  }));
  const [{ wavenumbers, growth }] = curves;
  const zeros = growth.map(() => 0);
  series[0] = { ...series[0], band: { lower: zeros, upper: growth.map((g) => Math.max(g, 0)) } };
  if ('fastest' in box && box.fastest.length > 0) {
    const [x, y] = [box.fastest.map((m) => m.wavenumber), box.fastest.map((m) => m.growth)];
    series.push({ name: "the domain's fastest modes", x, y, style: 'markers' });
  }
  // A steep fall at short waves must not flatten a low peak.
  const top = Math.max(...growth, 0);
  const bottom = Math.min(...growth, 0);
  const floor = peaks.length > 0 ? Math.max(bottom, -5 * top) : bottom;
  const margin = 0.08 * (top - floor) || 1;
  return {
    x: { label: `wavenumber k, about ${label}`, range: [0, wavenumbers[wavenumbers.length - 1]] },
    y: { label: 'growth rate', range: [floor - margin, top + margin] },
    series,
  };
}

function labelOf({ fields }: Problem, { values }: AnalysedState, index: number): string {
  const shown = fields.slice(0, 3).map(({ name }, i) => `${name} = ${shortNumber(values[i], 3)}`);
  return `state ${index + 1} (${shown.join(', ')}${fields.length > 3 ? ', …' : ''})`;
}

function panelsOf(problem: Problem, states: readonly AnalysedState[]): ChartPanel[] {
  if (problem.axes.length > 0) {
    return states
      .flatMap((state, index) =>
        state.dispersion ? [dispersionPanel(state.dispersion, labelOf(problem, state, index))] : [],
      )
      .slice(0, MOST_PANELS);
  }
  const series = states.map((state, index): Series => {
    const [x, y] = [state.eigenvalues.map(({ re }) => re), state.eigenvalues.map(({ im }) => im)];
    return { name: labelOf(problem, state, index), x, y, style: 'markers' };
  });
  return [{ x: { label: 'real part' }, y: { label: 'imaginary part' }, series }];
}

function writeTable(path: string, columns: readonly string[], rows: readonly number[][]): void {
  const csv = createCsv(path, columns);
  for (const row of rows) csv.append(row);
  csv.flush();
}

function stateRows({ fields }: Problem, states: readonly AnalysedState[]): number[][] {
  return states.map(({ values, eigenvalues }, index) => [
    index + 1,
    ...values,
    ...fields.flatMap((_, i) => [eigenvalues[i]?.re ?? NaN, eigenvalues[i]?.im ?? NaN]),
  ]);
}

function curveRows(states: readonly AnalysedState[]): number[][] {
  return states.flatMap(({ dispersion }, index) =>
    (dispersion?.curves ?? []).flatMap(({ direction, wavenumbers, growth, frequency }) =>
      wavenumbers.map((k, i) => [index + 1, ...direction, k, growth[i], frequency[i]]),
    ),
  );
}

/** Refuses an unsuitable folder at once, and touches nothing until the function returned is called. */
export function planStabilityFiles(
  loaded: LoadedProblem,
  { out, overwrite }: OutputOptions,
): (states: readonly AnalysedState[]) => Pick<WrittenResult, 'folder' | 'files'> {
  const { problem, source } = loaded;
  const isSpatial = problem.axes.length > 0;
  const files = isSpatial ? [PICTURE, CURVES, STATES] : [EIGENVALUES, STATES];
  const plan = planResultFolder({
    path: out,
    name: `${source.name}-stability`,
    overwrite,
    files: files.map(({ name }) => name),
  });
  return (states) => {
    const picture = drawLineChart({ title: titleOf(loaded), panels: panelsOf(problem, states) });
    const folder = plan.create();
    folder.write(files[0].name, picture);
    const names = problem.fields.map(({ name }) => name);
    const parts = names.flatMap((_, i) => [`Re λ${i + 1}`, `Im λ${i + 1}`]);
    writeTable(
      folder.claim(STATES.name),
      ['state', ...names, ...parts],
      stateRows(problem, states),
    );
    if (isSpatial) {
      const direction = problem.axes.map(({ name }) => `direction ${name}`);
      const columns = ['state', ...direction, 'k', 'growth', 'frequency'];
      writeTable(folder.claim(CURVES.name), columns, curveRows(states));
    }
    return { folder: folder.path, files };
  };
}
