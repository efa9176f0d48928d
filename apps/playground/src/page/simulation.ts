import type { NagumoError } from '@nagumo/core';
import { rangeOf, widened, type Range } from '../draw/range.js';
import { Player } from '../live/player.js';
import type { Delivery } from '../live/protocol.js';
import type { OpenProblem } from '../views/view.js';
import { Brush, type Footprint } from './brush.js';
import { byId } from './dom.js';
import { showMethod } from './method.js';
import { errorNotice, showNotices, type Notice } from './notices.js';
import { Picture } from './picture.js';

/** The first tab: joins the player, the picture and the brush to their controls. */
export class Simulation {
  private readonly picture = new Picture();
  private readonly player: Player;
  private readonly passEnd = byId<HTMLInputElement>('pass-end');
  private readonly brushValue = byId<HTMLInputElement>('brush-value');
  /** The least and the greatest value of each field so far, which the brush paints by default. */
  private readonly extremes = new Map<string, Range>();
  private integrator?: string;
  private canGoOn = false;

  constructor(private readonly onFailure: (error: NagumoError) => void) {
    const player = (this.player = new Player({
      receive: (delivery, open) => this.receive(delivery, open),
      fail: (error) => this.fail(error),
      update: () => (byId('play').textContent = player.isPlaying ? 'Pause' : 'Play'),
    }));
    new Brush({
      surface: () => (this.canPaint ? this.picture.surface : undefined),
      paint: (footprint, isLow) => this.paint(footprint, isLow),
    });
    const speed = byId<HTMLSelectElement>('speed');
    const toggle = (): void => player.setPlaying(!player.isPlaying);
    byId('play').addEventListener('click', toggle);
    byId('reset').addEventListener('click', () => player.reset());
    speed.addEventListener('input', () => (player.speed = Number(speed.value)));
    this.passEnd.addEventListener('input', () => (player.passesEnd = this.passEnd.checked));
    byId('field').addEventListener('input', () => this.offerBrush());
    byId('figure').addEventListener('keydown', (event) => {
      if (event.key !== ' ') return;
      event.preventDefault();
      toggle();
    });
  }

  /** For another problem. It plays at once, unless the user has asked the browser for less motion. */
  load(open: OpenProblem): void {
    this.clear();
    showNotices('run-notices', [{ kind: 'note', text: 'Setting up…' }]);
    this.player.passesEnd = this.passEnd.checked = open.problem.axes.length === 2;
    this.player.change(open);
    this.player.reset();
    this.player.setPlaying(!matchMedia('(prefers-reduced-motion: reduce)').matches);
  }

  /** Until the next `load`, there is no problem to run. */
  clear(): void {
    this.player.unload();
    this.picture.clear();
    this.brushValue.value = '';
    showMethod();
    showNotices('run-warnings', []);
    this.offerBrush();
    showNotices('run-notices', []);
  }

  change(open: OpenProblem): void {
    this.player.change(open);
  }

  show(isShown: boolean): void {
    this.player.show(isShown);
    byId('controls').classList.toggle('resting', !isShown);
  }

  private get canPaint(): boolean {
    const { scene } = this.picture;
    if (!scene || !this.canGoOn) return false;
    return scene.problem.axes.length > 0 && Object.hasOwn(scene.frame.fields, scene.name);
  }

  private offerBrush(): void {
    byId('brush-controls').hidden = !this.canPaint;
    byId('figure').classList.toggle('paintable', this.canPaint);
  }

  private paint(footprint: Footprint, isLow: boolean): void {
    const field = this.picture.scene?.name ?? '';
    const [least, most] = rangeOf([this.extremes.get(field) ?? []]);
    const given = this.brushValue.valueAsNumber;
    const high = Number.isFinite(given) ? given : most;
    this.player.paint({ field, value: isLow ? least : high, ...footprint });
  }

  private receive(delivery: Delivery, open: OpenProblem): void {
    if (delivery.restarted) {
      this.picture.rewind();
      this.extremes.clear();
    }
    this.canGoOn = delivery.canGoOn;
    this.passEnd.disabled = !delivery.canGoOn;
    this.picture.add(delivery.frames, open);
    for (const [name, values] of Object.entries(delivery.frames.at(-1)?.fields ?? {}))
      this.extremes.set(name, widened(this.extremes.get(name), values));
    this.offerBrush();

    if (delivery.explanation) {
      showMethod(delivery.explanation);
      this.integrator = delivery.explanation.plan.integrator;
    }
    const hasSwitched = delivery.integrator !== this.integrator;
    byId('switched').textContent = hasSwitched
      ? `${delivery.integrator} has since taken over.`
      : '';
    showNotices('run-notices', []);
    // Beside the picture, which would otherwise change its size under the brush.
    showNotices('run-warnings', [
      ...delivery.warnings.map((text): Notice => ({ kind: 'warning', text })),
      ...delivery.notes.map((text): Notice => ({ kind: 'note', text })),
    ]);
  }

  private fail(error: NagumoError): void {
    showNotices('run-notices', [errorNotice(error)]);
    this.onFailure(error);
  }
}
