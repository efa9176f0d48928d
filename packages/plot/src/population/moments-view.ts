import { drawLineChart, type ChartPanel } from '../figure/line-chart.js';
import { EvenSample } from '../run/thinning.js';
import type { DrawnFrame, PopulationView } from './frame.js';

const MOST_TIMES = 4096;
/** A mass that stays nearer to 1 shows only the method's error. */
const LEAST_CHANGE_OF_MASS = 0.01;

type Summary = Pick<DrawnFrame, 'time' | 'mean' | 'variance' | 'statistics' | 'figures'>;

/** Each field's mean with a band of one standard deviation, then the couplings, outputs and mass. */
export function momentsView(title: string, fields: readonly string[]): PopulationView {
  const history = new EvenSample<DrawnFrame, Summary>(
    MOST_TIMES,
    ({ time, mean, variance, statistics, figures }) => ({
      time,
      mean,
      variance,
      statistics,
      figures,
    }),
  );
  return {
    add: (frame) => history.add(frame),
    draw() {
      const summaries = history.items();
      const x = summaries.map(({ time }) => time);
      const ofFields = fields.map((label): ChartPanel => {
        const at = (deviations: number): number[] =>
          summaries.map(
            ({ mean, variance }) =>
              mean[label] + deviations * Math.sqrt(Math.max(0, variance[label])),
          );
        const series = [{ x, y: at(0), band: { lower: at(-1), upper: at(1) } }];
        return { x: { label: 't' }, y: { label }, series };
      });
      const labels = Object.keys(summaries[0].statistics).filter(
        (label) => !fields.some((field) => label === `mean(${field})`),
      );
      const ofStatistics = labels.map((label): ChartPanel => {
        const y = summaries.map(({ statistics }) => statistics[label]);
        return { x: { label: 't' }, y: { label }, series: [{ x, y, colour: 1 }] };
      });
      const masses = summaries.map(({ figures }) => figures?.mass ?? 1);
      const ofMass: ChartPanel[] = masses.some((mass) => Math.abs(mass - 1) > LEAST_CHANGE_OF_MASS)
        ? [{ x: { label: 't' }, y: { label: 'mass' }, series: [{ x, y: masses, colour: 1 }] }]
        : [];
      const bytes = drawLineChart({
        title: `${title}: mean ± one standard deviation`,
        panels: [...ofFields, ...ofStatistics, ...ofMass],
      });
      return [
        { name: 'moments.png', description: 'the means against time, with their spread', bytes },
      ];
    },
  };
}
