import type { Expression, Field, Problem } from '@nagumo/core';
import { contains } from '@nagumo/equations';
import { element } from '../../page/dom.js';
import { Charts } from '../common/charts.js';
import { AxisChoice, button, labelled, offer, table, toolbar } from '../common/controls.js';
import { numberIn, numberInput } from '../common/controls.js';
import { Job } from '../common/job.js';
import { isSameModel, namesOf } from '../common/same-model.js';
import { saveCanvas } from '../../page/saving.js';
import { Timeline } from '../common/timeline.js';
import type { MountedView, OpenProblem, View, ViewHost } from '../view.js';
import { DensityPicture } from './density.js';
import { describeSnapshot, momentPanels, saveMoments } from './moments.js';
import type { PopulationUpdate, Snapshot, Summary } from './task.js';

const AUTOMATIC = 'automatic';
/** Fewer than the command's, so that the population is seen to move. */
const PATHS = 10_000;

class PopulationPanel implements MountedView {
  private readonly job = new Job(() => this.run());
  private readonly method = element('select');
  private readonly paths = numberInput({ value: PATHS, min: 2, step: 1, placeholder: 'default' });
  private readonly pathsLabel = labelled('Paths', this.paths);
  private readonly axes = new AxisChoice(() => this.run());
  private readonly particles = element('input', { type: 'checkbox', checked: '' });
  private readonly particlesLabel = element('label', {}, this.particles, 'Particles');
  private readonly picture = new DensityPicture();
  private readonly timeline = new Timeline<Snapshot>(() => this.display());
  private readonly charts = new Charts();
  private readonly moments = element('div', { class: 'view-stack' });
  private readonly reasons = element('details', { hidden: '' });
  private readonly saveMoments = button('Save moments', () =>
    this.job.watch(saveMoments(this.shown?.open.name ?? '', this.summaries)),
  );

  private shown?: { readonly open: OpenProblem; readonly signal: AbortSignal };
  private summaries: Summary[] = [];

  constructor(
    panel: HTMLElement,
    private readonly host: ViewHost,
  ) {
    const { job, picture } = this;
    offer(this.method, [AUTOMATIC]);
    this.method.addEventListener('change', () => this.run());
    this.paths.addEventListener('change', () => this.run());
    this.pathsLabel.hidden = true;
    this.particles.addEventListener('change', () => this.display());
    const savePicture = button('Save picture', () =>
      saveCanvas(`${this.shown?.open.name}-density`, picture.canvas),
    );
    const columns = [
      [picture.figure, this.timeline.element, toolbar(...this.axes.labels, this.particlesLabel)],
      [this.charts.element, this.moments],
    ].map((parts) => element('div', { class: 'view-stack' }, ...parts));
    panel.append(
      element(
        'div',
        { class: 'view' },
        toolbar(labelled('Method', this.method), this.pathsLabel, job.bar),
        job.notices,
        element('div', { class: 'view-columns' }, ...columns),
        this.reasons,
        toolbar(savePicture, this.saveMoments),
      ),
    );
  }

  show(open: OpenProblem, signal: AbortSignal): void {
    const before = this.shown?.open;
    this.shown = { open, signal };
    if (before?.text === open.text && this.job.isDone) return;
    const isAnotherModel = !isSameModel(before, open);
    if (isAnotherModel) this.method.value = AUTOMATIC;
    this.axes.offer(namesOf(open.problem), isAnotherModel);
    this.run();
  }

  private run(): void {
    if (!this.shown) return;
    const { problem } = this.shown.open;
    const method = this.method.value === AUTOMATIC ? undefined : this.method.value;
    const fields = this.axes.fields.slice(0, problem.fields.length);
    const plane = fields.map((field) => problem.fields[field].name);
    this.summaries = [];
    this.reasons.hidden = true;
    this.picture.clear();
    this.timeline.clear();
    const request = { problem, method, plane, paths: numberIn(this.paths) };
    const onUpdate = (update: PopulationUpdate): void => this.receive(update);
    void this.job.run('Running', this.shown.signal, (signal) =>
      this.host.compute('followPopulation', request, { signal, onUpdate }),
    );
  }

  private receive(update: PopulationUpdate): void {
    const { methods, reasons, fraction, summaries = [], snapshots = [], warnings = [] } = update;
    if (methods && this.method.length === 1) offer(this.method, [AUTOMATIC, ...methods]);
    if (reasons) {
      const rows = reasons.map(({ name, reason }) => [name, reason]);
      const summary = element('summary', {}, `Why ${reasons[0].name}?`);
      this.reasons.replaceChildren(summary, table('Methods', [], rows));
      this.reasons.hidden = false;
      this.pathsLabel.hidden = !update.takesPaths;
    }
    if (fraction !== undefined) this.job.advance(fraction);
    this.job.warn(warnings);
    if (summaries.length === 0) return;
    this.summaries.push(...summaries);
    snapshots.forEach((snapshot) => this.picture.makeRoomFor(snapshot));
    this.timeline.add(snapshots);
  }

  private display(): void {
    if (!this.shown) return;
    const snapshot = this.timeline.current;
    this.saveMoments.disabled = !snapshot;
    if (snapshot) this.particlesLabel.hidden = !snapshot.particles;
    this.picture.show(snapshot, this.particles.checked);
    this.charts.show(momentPanels(this.summaries, this.shown.open.problem.time), snapshot?.time);
    this.moments.replaceChildren(...(snapshot ? describeSnapshot(snapshot) : []));
  }
}

/** Without a domain, the only operators are random numbers and couplings. */
const hasOperator = (formula: Expression): boolean =>
  contains(formula, ({ kind }) => kind === 'operator');

function differsBetweenCells({ noise, equation, initial }: Field): boolean {
  const isSpread = initial.kind !== 'values' && hasOperator(initial);
  return noise !== undefined || isSpread || hasOperator(equation);
}

const isPopulation = ({ axes, constraints, fields }: Problem): boolean =>
  axes.length === 0 && !constraints && fields.some(differsBetweenCells);

export const populationView: View = {
  id: 'population',
  title: 'Population',
  suits: isPopulation,
  mount: (panel, host) => new PopulationPanel(panel, host),
};
