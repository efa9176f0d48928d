import type { ChartPanel, Series } from '@nagumo/plot';
import type { Interaction, Locking } from '@nagumo/prc';
import type { Findings } from './report.js';
import type { PhaseHistory } from './stimulus.js';

const MOST_FIELDS = 7;

const phaseAxis = (label: string): ChartPanel['x'] => ({ label, range: [0, 1] });

/** A periodic curve at the phases k/N, drawn up to 1. */
function closed(phases: readonly number[], values: readonly number[]): Series {
  return { x: [...phases, 1], y: [...values, values[0]] };
}

/** The first field over the cycle, and below it the response of each. */
export function responsePanels({ response, inFull }: Findings): ChartPanel[] {
  const [[first, course]] = Object.entries(inFull.state);
  const x = phaseAxis('phase');
  const panels = Object.entries(response.values).map(([name, values]): ChartPanel => {
    const infinitesimal = { x: inFull.phases, y: inFull.response[name] };
    const asked: Series = {
      name: response.method,
      x: response.phases,
      y: values,
      style: 'markers',
    };
    const series =
      response.method === 'sweep' ? [infinitesimal] : [{ ...infinitesimal, name: 'Z' }, asked];
    return { x, y: { label: `advance per unit of ${name}` }, series };
  });
  const label = response.atNodes ? `mean of ${first}` : first;
  return [
    { x, y: { label }, series: [{ x: inFull.phases, y: course }] },
    ...panels.slice(0, MOST_FIELDS),
  ];
}

export function interactionPanels({
  phases,
  values,
  drift,
  lockedStates,
}: Interaction): ChartPanel[] {
  const x = phaseAxis("the other cell's lead ψ");
  const markers = [true, false].flatMap((stable): Series[] => {
    const leads = lockedStates
      .filter((state) => state.stable === stable)
      .flatMap(({ phase }) => (phase === 0 ? [0, 1] : [phase]));
    const name = stable ? 'stable' : 'unstable';
    return leads.length > 0 ? [{ name, x: leads, y: leads.map(() => 0), style: 'markers' }] : [];
  });
  return [
    { x, y: { label: 'interaction H(ψ)' }, series: [closed(phases, values)] },
    {
      x,
      y: { label: 'change of ψ in a period' },
      series: [{ ...closed(phases, drift), name: 'H(−ψ) − H(ψ)' }, ...markers],
    },
  ];
}

export function stimulusPanels({ times, advances }: PhaseHistory): ChartPanel[] {
  return [{ x: { label: 't' }, y: { label: 'advance' }, series: [{ x: times, y: advances }] }];
}

/** To first order the range is in proportion to the forcing, so its edges are straight. */
export function lockingPanels(
  { ratio, phases, values, frequencies }: Locking,
  period: number,
): ChartPanel[] {
  const free = ratio[1] / (ratio[0] * period);
  const edges: Series = { x: [frequencies[0], free, frequencies[1]], y: [1, 0, 1] };
  return [
    {
      x: phaseAxis("the forcing's phase when the cell's is 0"),
      y: { label: 'relative change of frequency' },
      series: [closed(phases, values)],
    },
    {
      x: {
        label: `frequency of the forcing; the cell locks ${ratio.join(':')} in the shaded range`,
      },
      y: { label: 'share of the given strength' },
      series: [{ ...edges, band: { lower: edges.y, upper: [1, 1, 1] } }],
    },
  ];
}
