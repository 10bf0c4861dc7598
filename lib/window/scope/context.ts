import type { Document } from '../../dom/document';
import type { Element } from '../../dom/element';
import { fireEvent } from '../../dom/events/dispatch';
import type { BrowsingContext } from '../../html/browsing-context';
import { loadFormData } from '../load-form-data';
import type { Window } from '../window';
import { CookieJar } from './cookies';
import { EventLoop } from './event-loop';
import { createFrames, type WindowFrames } from './frames';
import { SessionHistory } from './session-history';
import { warnOfNavigation } from './warnings';

/** The state of one window. */
export class WindowContext implements BrowsingContext {
  readonly loop: EventLoop;
  readonly history: SessionHistory;
  readonly frames: WindowFrames;
  /** The window hands out `frames`, whose ids a program may cancel, so its own steps are apart. */
  private ownFrames?: WindowFrames;
  private jar?: CookieJar;
  private isSelectionChangeDue = false;

  constructor(window: Window, document: Document) {
    this.loop = new EventLoop(window);
    this.history = new SessionHistory(window, document, this.loop);
    this.frames = createFrames(this.loop);
  }

  get url(): URL {
    return new URL(this.history.current.url);
  }

  get isClosed(): boolean {
    return this.loop.isClosed;
  }

  get cookie(): string {
    return this.jar?.read(this.url) ?? '';
  }

  set cookie(text: string) {
    (this.jar ??= new CookieJar()).write(this.url, text);
  }

  queueTask(steps: () => void): void {
    this.loop.queueTask(steps);
  }

  queueFrameStep(steps: () => void): void {
    (this.ownFrames ??= createFrames(this.loop)).requestAnimationFrame(steps);
  }

  // https://w3c.github.io/selection-api/#scheduling-selectionchange-event
  announceSelection(): void {
    if (this.isSelectionChangeDue) return;
    this.isSelectionChangeDue = true;
    this.queueTask(() => {
      this.isSelectionChangeDue = false;
      fireEvent(this.history.documentState.document, 'selectionchange');
    });
  }

  navigate(url: string): void {
    this.history.navigate(url);
  }

  refuseSubmission(): void {
    if (!this.isClosed) warnOfNavigation('the submission of a form');
  }

  constructEntryList(form: Element, submitter: Element | null): void {
    loadFormData().constructEntryList(form, submitter);
  }
}
