import type { LineChart } from '@nagumo/plot';
import { fitPanels } from '@nagumo/plot/internal';
import type { Identification } from '@nagumo/sysid';
import { download, element } from '../../page/dom.js';
import { Charts } from '../common/charts.js';
import { button, heading, hint, toolbar } from '../common/controls.js';
import { Job } from '../common/job.js';
import { saveTable } from '../../page/saving.js';
import type { MountedView, OpenProblem, View, ViewHost } from '../view.js';
import { describeEstimates, describeRecording, estimateRows, timeUnitOf } from './estimates.js';
import { inPageTerms, Settings } from './settings.js';
import type { RecordingFacts, Source } from './task.js';

const INVITATION =
  'Drop a CSV, WAV or .npy recording of a noisy oscillator here, to fit ' +
  'x″ − (growth + saturation·x²) x′ + ω²x = √(2·noise) η. The file stays on your computer.';

async function saveFigure(host: ViewHost, name: string, chart: LineChart): Promise<void> {
  const bytes = await host.compute('drawFigure', chart);
  download(`${name}.png`, new Blob([bytes.slice()], { type: 'image/png' }));
}

class IdentifyPanel implements MountedView {
  private readonly job = new Job(() => this.run(), inPageTerms);
  private readonly settings = new Settings(() => this.run());
  private readonly details = element('details', { hidden: '' });
  private readonly title = heading('');
  private readonly facts = hint();
  private readonly estimates = element('div', { class: 'view-stack' });
  private readonly charts = new Charts();
  private readonly saving = toolbar();

  private signal?: AbortSignal;
  /** Without one, an example is made from the seed. */
  private file?: File;
  private seed = 0;

  constructor(
    panel: HTMLElement,
    private readonly host: ViewHost,
  ) {
    const { job, settings } = this;
    const chooser = element('input', { type: 'file', hidden: '' });
    chooser.addEventListener('change', () => {
      this.take([...(chooser.files ?? [])]);
      chooser.value = '';
    });
    const choose = button('Choose a file', () => chooser.click());
    choose.className = 'primary';
    const makeExample = button('Make an example', () => {
      this.seed++;
      this.start(undefined);
    });
    const groups = [settings.ofFile, settings.ofExample, settings.ofFit];
    this.details.append(
      element('summary', {}, 'Settings'),
      element('div', { class: 'view-stack' }, ...groups),
    );
    panel.append(
      element(
        'div',
        { class: 'view' },
        element(
          'div',
          { class: 'view-drop' },
          INVITATION,
          toolbar(choose, chooser, makeExample, job.bar),
        ),
        this.details,
        job.notices,
        element('div', { class: 'view-stack' }, this.title, this.facts, this.estimates),
        this.charts.element,
        this.saving,
      ),
    );
    this.acceptDrops(panel);
  }

  /** A recording has nothing to do with the editor's problem. */
  show(_open: OpenProblem, signal: AbortSignal): void {
    this.signal = signal;
  }

  private acceptDrops(panel: HTMLElement): void {
    for (const type of ['dragover', 'dragleave', 'drop'] as const) {
      panel.addEventListener(type, (event) => {
        if (!event.dataTransfer?.types.includes('Files')) return;
        event.preventDefault();
        event.stopPropagation();
        panel.classList.toggle('dragging', type === 'dragover');
        if (type === 'drop') this.take([...event.dataTransfer.files]);
      });
    }
  }

  private take(files: readonly File[]): void {
    if (files.length > 1) this.job.fail('Drop one recording at a time.');
    else if (files.length === 1) this.start(files[0]);
  }

  private start(file: File | undefined): void {
    if (file || this.file) this.settings.clear();
    this.file = file;
    this.details.hidden = false;
    this.settings.ofFile.hidden = !file;
    this.settings.ofExample.hidden = Boolean(file);
    this.title.textContent = file?.name ?? `Example ${this.seed}`;
    this.run();
  }

  private run(): void {
    if (!this.signal) return;
    const { job, settings, file } = this;
    for (const part of [this.facts, this.estimates, this.saving]) part.replaceChildren();
    this.charts.show([]);
    void job.run('Fitting', this.signal, async (signal) => {
      let recording: RecordingFacts | undefined;
      const onUpdate = (facts: RecordingFacts): void => {
        recording = facts;
        this.facts.textContent = describeRecording(facts);
        job.warn(facts.warnings);
      };
      try {
        const source: Source = file
          ? { file, reading: settings.reading() }
          : { example: settings.example(this.seed) };
        const request = { source, options: settings.options() };
        const fit = await this.host.compute('identify', request, { signal, onUpdate });
        if (recording) this.display(fit, recording, source);
      } catch (error) {
        // The remedy is mostly among the settings.
        if (!signal.aborted) this.details.open = true;
        throw error;
      }
    });
  }

  private display(fit: Identification, recording: RecordingFacts, source: Source): void {
    const { job } = this;
    const panels = fitPanels(fit, timeUnitOf(recording));
    job.warn([...recording.warnings, ...fit.warnings]);
    this.estimates.append(
      ...describeEstimates(fit, 'example' in source ? source.example : undefined),
    );
    this.charts.show(panels);
    const title = this.title.textContent ?? '';
    const name = `${title.replace(/\.\w+$/, '')}-fit`;
    this.saving.append(
      button('Save picture', () => job.watch(saveFigure(this.host, name, { title, panels }))),
      button('Save estimates', () =>
        job.watch(saveTable(name, ['name', 'value', 'error'], estimateRows(fit))),
      ),
    );
  }
}

export const identifyView: View = {
  id: 'identify',
  title: 'Identify',
  suits: () => true,
  mount: (panel, host) => new IdentifyPanel(panel, host),
};
