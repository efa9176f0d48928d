import type { ChartPanel, Series } from '@nagumo/plot';
import type { Comparison, Identification } from '@nagumo/sysid';
import { shortNumber } from '../terminal/text.js';
import type { FittedWindow } from './report.js';

/** The first, a middle and the last lag. */
function coefficientSeries(curves: readonly Comparison[], lags: readonly number[]): Series[] {
  const shown = [...new Set([0, lags.length >> 1, lags.length - 1])];
  return shown.flatMap((j, colour): Series[] => [
    { ...curves[j].measured, name: `lag ${shortNumber(lags[j], 3)}`, style: 'markers', colour },
    { ...curves[j].fitted, colour },
  ]);
}

function spectrumPanels(
  { evidence: { spectrum }, band }: Identification,
  unit: string,
): ChartPanel[] {
  if (!spectrum || !band) return [];
  const inBand = spectrum.y.map((level, k) =>
    spectrum.x[k] >= band[0] && spectrum.x[k] <= band[1] ? level : NaN,
  );
  const series = [spectrum, { name: 'in the band', x: spectrum.x, y: inBand }];
  return [{ x: { label: `frequency per ${unit}` }, y: { label: 'power', log: true }, series }];
}

/** Markers are the data, and lines the model. */
export function fitPanels(fit: Identification, timeUnit: string): ChartPanel[] {
  const { history, density, drift, diffusion } = fit.evidence;
  const label = fit.band ? 'amplitude' : 'signal';
  const { x: points } = density.measured;
  const margin = 0.04 * (points[points.length - 1] - points[0]);
  const x = { label, range: [points[0] - margin, points[points.length - 1] + margin] } as const;
  const range = { lower: history.least.y, upper: history.most.y };
  const middle = range.lower.map((least, k) => (least + range.upper[k]) / 2);
  return [
    {
      x: { label: 'time' },
      y: { label },
      series: [{ x: history.least.x, y: middle, band: range }],
    },
    ...spectrumPanels(fit, timeUnit),
    {
      x,
      y: { label: 'stationary density' },
      series: [
        { ...density.measured, name: 'data', style: 'markers' },
        { ...density.fitted, name: 'model', colour: 0 },
      ],
    },
    { x, y: { label: 'drift' }, series: coefficientSeries(drift, fit.lags) },
    { x, y: { label: 'diffusion' }, series: coefficientSeries(diffusion, fit.lags) },
  ];
}

/** Each parameter with a band of two errors, and then the paper's diagnostics. */
export function windowPanels(windows: readonly FittedWindow[]): ChartPanel[] {
  const times = windows.map(({ from, to }) => (from + to) / 2);
  const curve = (of: (fit: Identification) => number | undefined, name?: string): Series => ({
    name,
    x: times,
    y: windows.map(({ fit }) => of(fit) ?? NaN),
    style: 'line-and-markers',
  });
  const panel = (y: ChartPanel['y'], ...series: Series[]): ChartPanel => ({
    x: { label: 'time' },
    y,
    series,
  });
  const [{ fit: example }] = windows;
  const panels = Object.keys(example.parameters).map((name) => {
    const [lower, value, upper] = [-2, 0, 2].map((errors) =>
      curve(
        ({ parameters }) => parameters[name].value + (errors && errors * parameters[name].error),
      ),
    );
    return panel({ label: name }, { ...value, band: { lower: lower.y, upper: upper.y } });
  });
  const mean = curve(({ amplitude }) => amplitude.mean, 'mean');
  const spread = curve(({ amplitude }) => amplitude.spread, 'spread');
  panels.push(panel({ label: example.band ? 'amplitude' : 'signal' }, mean, spread));
  if (example.balance) {
    const left = curve(({ balance }) => balance?.leftSide, 'mean |left side|');
    const right = curve(({ balance }) => balance?.forcing, '√(2·noise)');
    panels.push(panel({ label: 'balance', log: true }, left, right));
  }
  return panels;
}
