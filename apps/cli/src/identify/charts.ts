import type { ChartPanel, Series } from '@nagumo/plot';
import type { Identification } from '@nagumo/sysid';
import type { FittedWindow } from './report.js';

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
