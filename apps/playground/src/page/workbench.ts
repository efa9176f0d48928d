import { NagumoError, type FileLoader } from '@nagumo/core';
import { parseProblem } from '@nagumo/equations';
import { models } from '@nagumo/models';
import type { OpenProblem } from '../views/view.js';
import { compute } from '../worker/client.js';
import { byId } from './dom.js';
import { Editor } from './editor.js';
import { showEquations } from './equations.js';
import type { Link } from './link.js';
import { errorNotice, showNotices } from './notices.js';
import { Simulation } from './simulation.js';
import { Sliders } from './sliders.js';
import { sectionsOf } from './source.js';
import { SIMULATION, Tabs } from './tabs.js';

const MILLISECONDS_AFTER_TYPING = 500;

function refuseFile(): never {
  throw new NagumoError('input', 'The playground cannot read the files that a problem names.', {
    remedy: 'Write a formula in its place, or use "nagumo run".',
  });
}

const NO_FILES: FileLoader = {
  array: refuseFile,
  morphology: refuseFile,
  curves: refuseFile,
  surface: refuseFile,
};

function fileNameFor(text: string, title = ''): string {
  const model = models.find((other) => other.text === text);
  return model?.name ?? (title.toLowerCase().match(/[\p{L}\d]+/gu) ?? ['problem']).join('-');
}

/** The editor's text is the one source: the sliders, the equations and every tab follow it. */
export class Workbench {
  /** The last text without an error. */
  open?: OpenProblem;
  private readonly editor = new Editor(byId('editor'), (isTyped) => this.edited(isTyped));
  private readonly sliders = new Sliders((name, value) => this.setParameter(name, value));
  private readonly simulation = new Simulation((error) => this.markFailure(error));
  private readonly tabs: Tabs;
  private typing?: ReturnType<typeof setTimeout>;

  constructor(private readonly onChange: () => void) {
    this.tabs = new Tabs({ compute }, (id) => {
      this.simulation.show(id === SIMULATION);
      onChange();
    });
  }

  get link(): Link {
    return { text: this.editor.text, view: this.tabs.selected };
  }

  load({ text, view = SIMULATION }: Link): void {
    this.open = undefined;
    this.editor.load(text);
    this.sliders.clear();
    this.simulation.clear();
    this.read(view);
    if (this.open) return;
    this.showTitle();
    showEquations();
    this.tabs.close();
  }

  private edited(isTyped: boolean): void {
    clearTimeout(this.typing);
    this.typing = setTimeout(() => this.read(), isTyped ? MILLISECONDS_AFTER_TYPING : 0);
    this.onChange();
  }

  private read(view?: string): void {
    clearTimeout(this.typing);
    const { text } = this.editor;
    let open: OpenProblem;
    try {
      const problem = parseProblem(text, { files: NO_FILES });
      open = { name: fileNameFor(text, problem.title), text, problem };
    } catch (error) {
      return this.showError(error);
    }
    this.showError();
    if (this.open) this.simulation.change(open);
    else this.simulation.load(open);
    this.open = open;
    this.showTitle(open.problem.title);
    showEquations(open);
    this.sliders.show(open);
    this.tabs.show(open, view);
  }

  private showTitle(title = 'Untitled'): void {
    byId('title').textContent = title;
    document.title = `${title} · Nagumo`;
  }

  /** While the text has an error the last good problem runs on, and its sliders would miss their place. */
  private showError(error?: unknown): void {
    this.editor.mark(error instanceof NagumoError ? error : undefined);
    showNotices('text-notices', error ? [errorNotice(error)] : []);
    byId('parameters').inert = error !== undefined;
  }

  private markFailure(error: NagumoError): void {
    if (this.editor.text === this.open?.text) this.editor.mark(error);
  }

  private setParameter(name: string, value: number): void {
    const parameters = sectionsOf(this.editor.text)('parameters');
    const range = parameters.find(({ key }) => key === name)?.range;
    if (range) this.editor.replace(...range, String(value));
  }
}
