import type { CurveMoment } from '@nagumo/core';
import { element } from '../../page/dom.js';
import { Charts } from '../common/charts.js';
import { button, hint, toolbar } from '../common/controls.js';
import { Job } from '../common/job.js';
import { saveCanvas, saveTable } from '../../page/saving.js';
import { Timeline } from '../common/timeline.js';
import type { MountedView, OpenProblem, View, ViewHost } from '../view.js';
import { Measures } from './measures.js';
import { FilamentPicture } from './picture.js';
import type { FilamentUpdate } from './task.js';

function describeLevels(levels: FilamentUpdate['levels']): string {
  if (!levels) return '';
  const where = Object.entries(levels).map(([name, level]) => `${name}: ${level}`);
  return (
    'Traced where the first two fields are in the middle of their initial ranges. To choose, add ' +
    `“observe: { filaments: { where: { ${where.join(', ')} } } }” to the problem.`
  );
}

class FilamentsPanel implements MountedView {
  private readonly job = new Job(() => this.run());
  private readonly picture = new FilamentPicture();
  private readonly timeline = new Timeline<CurveMoment>(() => this.display());
  private readonly charts = new Charts();
  private readonly list = element('div', { class: 'view-stack' });
  private readonly levels = hint();
  private readonly saveMeasures = button('Save measures', () => {
    const { columns, rows } = this.measures;
    this.job.watch(saveTable(`${this.shown?.open.name}-filaments`, columns, rows));
  });

  private shown?: { readonly open: OpenProblem; readonly signal: AbortSignal };
  private measures = new Measures();

  constructor(
    panel: HTMLElement,
    private readonly host: ViewHost,
  ) {
    const { job, picture } = this;
    const camera = [
      button('Larger', () => picture.zoom(1.25)),
      button('Smaller', () => picture.zoom(0.8)),
      button('Reset', () => picture.reset()),
    ];
    const savePicture = button('Save picture', () =>
      saveCanvas(`${this.shown?.open.name}-filaments`, picture.canvas),
    );
    const columns = [
      [picture.canvas, this.timeline.element, hint('Drag to turn the box, or use the arrow keys.')],
      [this.charts.element, this.list, this.levels],
    ].map((parts) => element('div', { class: 'view-stack' }, ...parts));
    panel.append(
      element(
        'div',
        { class: 'view' },
        toolbar(...camera, job.bar),
        job.notices,
        element('div', { class: 'view-columns' }, ...columns),
        toolbar(savePicture, this.saveMeasures),
      ),
    );
  }

  show(open: OpenProblem, signal: AbortSignal): void {
    const isKnown = this.shown?.open.text === open.text && this.job.isDone;
    this.shown = { open, signal };
    if (!isKnown) this.run();
  }

  private run(): void {
    if (!this.shown) return;
    const { problem } = this.shown.open;
    this.measures = new Measures();
    this.levels.textContent = '';
    this.timeline.clear();
    const onUpdate = (update: FilamentUpdate): void => this.receive(update);
    void this.job.run('Running', this.shown.signal, (signal) =>
      this.host.compute('traceFilaments', problem, { signal, onUpdate }),
    );
  }

  private receive({ fraction, warnings, levels, moments, measures }: FilamentUpdate): void {
    this.job.advance(fraction);
    this.job.warn(warnings);
    if (moments.length === 0) return;
    this.levels.textContent = describeLevels(levels);
    this.measures.columns = measures.columns;
    this.measures.rows.push(...measures.rows);
    this.timeline.add(moments);
  }

  private display(): void {
    if (!this.shown) return;
    const { axes, time } = this.shown.open.problem;
    const moment = this.timeline.current;
    this.saveMeasures.disabled = !moment;
    this.picture.show(axes, moment?.curves ?? []);
    this.charts.show(this.measures.panels(time), moment?.time);
    this.list.replaceChildren(...(moment ? this.measures.describe(moment.time) : []));
  }
}

export const filamentsView: View = {
  id: 'filaments',
  title: 'Filaments',
  suits: ({ axes, fields, observers }) =>
    axes.length === 3 && (fields.length >= 2 || observers?.filaments !== undefined),
  mount: (panel, host) => new FilamentsPanel(panel, host),
};
