import type { Estimate, Identification, WindowResult } from '@nagumo/sysid';
import { printable, shortNumber, table } from '../terminal/text.js';

export interface Findings {
  /** The fit of the whole record. With windows there may be a `failure` in its place. */
  readonly whole?: Identification;
  readonly failure?: string;
  readonly windows?: readonly WindowResult[];
}

export type FittedWindow = Extract<WindowResult, { fit: unknown }>;

export const fittedAmong = (windows: readonly WindowResult[]): FittedWindow[] =>
  windows.filter((window) => 'fit' in window);

/** The default model's parameters stand at the top, whatever else the model has. */
function fitAsJson(fit: Identification): object {
  const { growth, saturation, noise } = fit.parameters;
  const headline = { frequency: fit.frequency, growth, saturation, noise };
  return { ...headline, ...fit, evidence: undefined };
}

export function findingsAsJson({ whole, windows }: Findings): object {
  return {
    ...(whole && fitAsJson(whole)),
    windows: windows?.map(({ from, to, ...outcome }) => ({
      from,
      to,
      ...('fit' in outcome ? fitAsJson(outcome.fit) : outcome),
    })),
  };
}

export function warningsOf({ whole, failure, windows }: Findings): string[] {
  if (!windows) return [...(whole?.warnings ?? [])];
  const fitted = fittedAmong(windows);
  const remarked = fitted.filter(({ fit }) => fit.warnings.length > 0);
  const ofWindows = (count: number): string => `${count} of ${windows.length} windows`;
  const failed = windows.filter((window) => 'failure' in window);
  return [
    ...(whole?.warnings ?? [failure]).map((warning) => `As a whole: ${warning}`),
    ...failed
      .slice(0, 1)
      .map(
        (first) => `No fit in ${ofWindows(failed.length)}. From ${first.from}: ${first.failure}`,
      ),
    ...remarked
      .slice(0, 1)
      .map(
        ({ from, fit }) =>
          `Warnings in ${ofWindows(remarked.length)}; --json and windows.csv have them all. ` +
          `From ${from}: ${fit.warnings.join(' ')}`,
      ),
  ];
}

/** The value is given to the second digit of its error. */
export function describeEstimate({ value, error }: Estimate): string {
  const places = Math.floor(Math.log10(Math.abs(value))) - Math.floor(Math.log10(error));
  const digits = Math.min(8, Math.max(2, places + 2 || 2));
  return `${shortNumber(value, digits)} ± ${error === Infinity ? '∞' : shortNumber(error, 2)}`;
}

function describeFit(fit: Identification, timeUnit: string): string[] {
  const { frequency, band, parameters, lags, amplitude, balance, method, evaluations } = fit;
  const short = (value: number): string => shortNumber(value, 3);
  const estimates = Object.entries(parameters).map(([name, estimate]) => [
    printable(name),
    describeEstimate(estimate),
  ]);
  if (frequency) estimates.unshift(['frequency', `${shortNumber(frequency)} per ${timeUnit}`]);
  const details = [
    band && ['band', band.map(short).join(' to ')],
    ['lags', `${lags.length}, from ${short(lags[0])} to ${short(lags[lags.length - 1])}`],
    [
      band ? 'amplitude' : 'signal',
      `mean ${short(amplitude.mean)}, spread ${short(amplitude.spread)}, ` +
        `correlation time ${short(amplitude.correlationTime)}`,
    ],
    balance && [
      'balance',
      `mean |left side| ${short(balance.leftSide)}, √(2·noise) ${short(balance.forcing)}`,
    ],
    ['method', evaluations > 0 ? `${method}, ${evaluations} solutions of the model` : method],
  ];
  return [...table(estimates), '', ...table(details.filter((row) => row !== undefined))];
}

function describeWindows(windows: readonly WindowResult[]): string[] {
  const [{ fit: example }] = fittedAmong(windows);
  const names = Object.keys(example.parameters);
  const headings = ['from', 'to', ...(example.frequency ? ['frequency'] : []), ...names];
  const rows = windows.map((window) => {
    const times = [String(window.from), String(window.to)];
    if (!('fit' in window)) return [...times, ...headings.slice(2).map(() => '-')];
    const { frequency, parameters } = window.fit;
    const estimates = names.map((name) => describeEstimate(parameters[name]));
    return [...times, ...(frequency ? [shortNumber(frequency)] : []), ...estimates];
  });
  return table([headings, ...rows]);
}

export function describeFindings({ whole, windows }: Findings, timeUnit: string): string[] {
  const ofWhole = whole ? describeFit(whole, timeUnit) : [];
  if (!windows) return ofWhole;
  return [...describeWindows(windows), ...(whole ? ['', 'As a whole', ...ofWhole] : [])];
}
