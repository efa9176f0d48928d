import type { Problem } from '@nagumo/core';
import { symbolsOf } from '@nagumo/equations';
import { unknownOperator } from '@nagumo/numerics/internal';
import type { PlaneSection } from '@nagumo/stability';
import { element } from '../../page/dom.js';
import { Charts } from '../common/charts.js';
import { AxisChoice, button, heading, hint, labelled } from '../common/controls.js';
import { numberIn, numberInput, toolbar } from '../common/controls.js';
import { Job } from '../common/job.js';
import { isSameModel, namesOf } from '../common/same-model.js';
import { saveCanvas } from '../../page/saving.js';
import type { MountedView, OpenProblem, View, ViewHost } from '../view.js';
import { describeCycle, describeSimplifications, describeStates } from './findings.js';
import { responsePanels, saveCycle } from './findings.js';
import type { Orbit, State } from './orbit.js';
import { PlanePicture } from './picture.js';
import type { CycleSearch, Survey } from './tasks.js';
import { WindowInputs } from './window-inputs.js';

/** What has been computed for the present equations. `update` fills in what is missing. */
interface Results {
  survey?: Survey;
  orbits: Orbit[];
  search?: CycleSearch;
  /** The number of starts from which a cycle has been sought. */
  searched: number;
}

function dependsOnTime({ fields, events = [] }: Problem): boolean {
  const formulas = [
    ...fields.map(({ equation }) => equation),
    ...events.flatMap(({ when, set }) => [when, ...Object.values(set)]),
  ];
  return formulas.some((formula) => symbolsOf(formula).has('t'));
}

class PhasePlanePanel implements MountedView {
  private readonly job = new Job(() => this.recompute());
  private readonly axes = new AxisChoice(() => this.reframe(undefined));
  private readonly windowInputs = new WindowInputs((ranges) => this.reframe(ranges));
  private readonly picture = new PlanePicture({
    start: (state) => this.startFrom(state),
    reframe: (ranges) => this.reframe(ranges),
  });
  private readonly time = numberInput();
  private readonly timeLabel = labelled('At t =', this.time);
  private readonly simplifications = hint();
  private readonly states = element('div');
  private readonly cycle = element('div', { class: 'view-stack' });
  private readonly responses = new Charts();
  private readonly saveCycle = button('Save cycle', () => this.save());

  private shown?: { readonly open: OpenProblem; readonly signal: AbortSignal };
  private ranges?: PlaneSection['ranges'];
  /** The first is the problem's own. */
  private starts: (State | undefined)[] = [undefined];
  private results: Results = { orbits: [], searched: 0 };

  constructor(
    panel: HTMLElement,
    private readonly host: ViewHost,
  ) {
    const { job, picture } = this;
    this.time.addEventListener('change', () => this.recompute());
    const fit = button('Fit', () => this.reframe(undefined));
    const clear = button('Clear', () => this.clear());
    const savePicture = button('Save picture', () =>
      saveCanvas(`${this.shown?.open.name}-phase-plane`, picture.canvas),
    );
    const plane = [
      picture.figure,
      hint('Click to start a trajectory. Keys: arrows, Enter, + and −.'),
      picture.readout,
      this.simplifications,
      toolbar(...this.windowInputs.labels),
    ];
    // Notices above the picture would move it from under the pointer.
    const findings = [
      job.notices,
      heading('Steady states'),
      this.states,
      heading('Limit cycle and phase response'),
      this.cycle,
      this.responses.element,
      toolbar(savePicture, this.saveCycle),
    ];
    const columns = [plane, findings].map((parts) =>
      element('div', { class: 'view-stack' }, ...parts),
    );
    panel.append(
      element(
        'div',
        { class: 'view' },
        toolbar(...this.axes.labels, this.timeLabel, fit, clear, job.bar),
        element('div', { class: 'view-columns' }, ...columns),
      ),
    );
  }

  show(open: OpenProblem, signal: AbortSignal): void {
    const before = this.shown?.open;
    this.shown = { open, signal };
    if (before?.text === open.text) return this.update();
    if (!isSameModel(before, open)) {
      [this.ranges, this.starts] = [undefined, [undefined]];
      this.axes.offer(namesOf(open.problem), true);
      this.time.valueAsNumber = open.problem.time.start;
      this.picture.show(undefined);
      this.states.replaceChildren();
    }
    this.timeLabel.hidden = !dependsOnTime(open.problem);
    this.recompute();
  }

  private recompute(): void {
    this.results = { orbits: [], searched: 0 };
    this.update();
  }

  private reframe(ranges: PlaneSection['ranges'] | undefined): void {
    this.ranges = ranges;
    this.results.survey = undefined;
    this.update();
  }

  private startFrom(state: State): void {
    this.starts.push(state);
    this.update();
  }

  private clear(): void {
    this.starts.length = 1;
    this.results.orbits.splice(1);
    this.results.searched = Math.min(1, this.results.searched);
    this.update();
  }

  private update(): void {
    if (!this.shown) return;
    const { host, results, starts } = this;
    const cell = { problem: this.shown.open.problem, time: numberIn(this.time) };
    void this.job.run('Computing', this.shown.signal, async (signal) => {
      this.display();
      const window = { fields: this.axes.fields, ranges: this.ranges };
      results.survey ??= await host.compute('surveyPlane', { ...cell, ...window }, { signal });
      this.ranges = results.survey.section.ranges;
      this.display();
      const missing = { ...cell, starts: starts.slice(results.orbits.length) };
      if (missing.starts.length > 0)
        results.orbits.push(...(await host.compute('followOrbits', missing, { signal })));
      this.display();
      const untried = { ...cell, starts: starts.slice(results.searched) };
      if (untried.starts.length === 0) return;
      const search = await host.compute('findCycle', untried, { signal });
      if (search.cycle || !results.search?.cycle) results.search = search;
      results.searched = starts.length;
      this.display();
    });
  }

  private display(): void {
    const { survey, orbits, search } = this.results;
    const cycle = search?.cycle;
    const names = this.shown ? namesOf(this.shown.open.problem) : [];
    this.saveCycle.disabled = !cycle;
    this.responses.show(cycle ? responsePanels(names, this.axes.fields, cycle) : []);
    const otherwise = search ? `${search.reason} Another start may lead to one.` : '…';
    this.cycle.replaceChildren(...(cycle ? describeCycle(cycle) : [hint(otherwise)]));
    if (!survey) return;
    this.picture.show({ names, survey, orbits, cycle });
    this.windowInputs.show(names, survey.section);
    this.simplifications.textContent = describeSimplifications(names, survey);
    this.states.replaceChildren(describeStates(names, survey));
    const failure = orbits.findLast((orbit) => orbit.failure)?.failure;
    const cutShort = failure ? [`A trajectory ends early. ${failure}`] : [];
    this.job.warn([...survey.warnings, ...cutShort, ...(search?.warnings ?? [])]);
  }

  private save(): void {
    const [open, cycle] = [this.shown?.open, this.results.search?.cycle];
    if (open && cycle) this.job.watch(saveCycle(open.name, namesOf(open.problem), cycle));
  }
}

function hasPhasePlane(problem: Problem): boolean {
  const { fields, morphology, constraints, network } = problem;
  if (morphology || constraints || network || fields.some(({ bounds }) => bounds)) return false;
  return fields.length >= 2 && !unknownOperator(problem, ['fractional_laplacian', 'mean']);
}

export const phasePlaneView: View = {
  id: 'phase-plane',
  title: 'Phase plane',
  suits: hasPhasePlane,
  mount: (panel, host) => new PhasePlanePanel(panel, host),
};
