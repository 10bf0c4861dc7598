// A window's history, all of whose entries are of its one document.

import { unescape } from 'node:querystring';
import { setDocumentURL } from '../../dom/algorithms/base-url';
import type { Document } from '../../dom/document';
import type { DocumentState } from '../../dom/document-state';
import type { Element } from '../../dom/element';
import { setElementState } from '../../dom/element-state';
import { HashChangeEvent } from '../../dom/events/data-events';
import { fireEvent } from '../../dom/events/dispatch';
import type { EventTarget } from '../../dom/events/event-target';
import { getElementById } from '../../dom/lists/id-index';
import { ID, STORE } from '../../dom/slots';
import { wrapOrNull } from '../../dom/wrappers';
import { loadEvents } from '../../html/load-events';
import * as Known from '../../native/generated/names';
import * as State from '../../native/generated/states';
import { findByAttribute } from '../../native/queries';
import type { EventLoop } from './event-loop';
import { warnOfNavigation } from './warnings';

export type ScrollRestoration = 'auto' | 'manual';

interface Entry {
  url: string;
  /** A copy that no program can reach. */
  state: unknown;
  scrollRestoration: ScrollRestoration;
}

/** Chromium's limit. The oldest entries go first. */
const MAX_ENTRIES = 50;

// https://fetch.spec.whatwg.org/#fetch-scheme
const FETCH_SCHEME = /^(about|blob|data|file|https?):/;

/** A serialized URL without its fragment, and that fragment with its `#`. */
export function splitFragment(url: string): [rest: string, fragment: string] {
  const at = url.indexOf('#');
  return at < 0 ? [url, ''] : [url.slice(0, at), url.slice(at)];
}

// https://html.spec.whatwg.org/#find-a-potential-indicated-element
function indicatedElement(document: Document, name: string): Element | null {
  if (name === '') return null;
  const store = document[STORE];
  const anchor = (): number | undefined =>
    findByAttribute(store, document[ID], Known.NAME, name).find(
      (id) => store.htmlName(id) === Known.A,
    );
  return getElementById(document, name) ?? wrapOrNull<Element>(store, anchor() ?? 0);
}

export class SessionHistory {
  /** What `history.state` gives. */
  state: unknown = null;
  readonly documentState: DocumentState;
  private readonly entries: Entry[];
  private index = 0;
  /** The element that matches `:target`. */
  private target: Element | null = null;
  private readonly window: EventTarget;
  private readonly loop: EventLoop;

  constructor(window: EventTarget, document: Document, loop: EventLoop) {
    this.window = window;
    this.loop = loop;
    this.documentState = document[STORE].state;
    this.entries = [{ url: this.documentState.url, state: null, scrollRestoration: 'auto' }];
    this.moveTarget();
  }

  get length(): number {
    return this.entries.length;
  }

  get current(): Entry {
    return this.entries[this.index];
  }

  // https://html.spec.whatwg.org/#url-and-history-update-steps
  update(url: string, state: unknown, replaces: boolean): void {
    const entry = { url, state, scrollRestoration: this.current.scrollRestoration };
    if (replaces) {
      this.entries[this.index] = entry;
    } else {
      this.entries.splice(this.index + 1, Infinity, entry);
      if (this.entries.length > MAX_ENTRIES) this.entries.shift();
      this.index = this.entries.length - 1;
    }
    this.restore();
  }

  // https://html.spec.whatwg.org/#navigate-fragid
  /** Any other document would have to be fetched, so a navigation to one changes nothing. */
  navigate(url: string, replaces = false): void {
    const oldURL = this.current.url;
    const [rest, fragment] = splitFragment(url);
    if (this.loop.isClosed) return;
    if (fragment === '' || rest !== splitFragment(oldURL)[0]) {
      // A URL such as `mailto:` or `javascript:void 0` leaves a browser's document in place too.
      if (FETCH_SCHEME.test(url)) warnOfNavigation(`the navigation to ${url.slice(0, 200)}`);
      return;
    }
    this.update(url, null, replaces || url === oldURL);
    this.announce(oldURL);
  }

  reload(): void {
    if (!this.loop.isClosed) warnOfNavigation('a reload');
  }

  // https://html.spec.whatwg.org/#traverse-the-history-by-a-delta
  traverse(delta: number): void {
    this.loop.queueTask(() => {
      if (this.entries[this.index + delta] === undefined) return;
      const oldURL = this.current.url;
      this.index += delta;
      this.restore();
      this.announce(oldURL);
    });
  }

  private restore(): void {
    const { url, state } = this.current;
    setDocumentURL(this.documentState, url);
    this.state = state === null ? null : structuredClone(state);
  }

  // https://html.spec.whatwg.org/#target-element
  private moveTarget(): void {
    const fragment = splitFragment(this.current.url)[1].slice(1);
    const { document } = this.documentState;
    const target =
      indicatedElement(document, fragment) ?? indicatedElement(document, unescape(fragment));
    if (this.target) setElementState(this.target, State.TARGET, false);
    if (target) setElementState(target, State.TARGET, true);
    this.target = target;
  }

  // https://html.spec.whatwg.org/#update-document-for-history-step-application
  private announce(oldURL: string): void {
    const newURL = this.current.url;
    fireEvent(this.window, 'popstate', { state: this.state }, loadEvents().PopStateEvent);
    this.moveTarget();
    if (splitFragment(oldURL)[1] === splitFragment(newURL)[1]) return;
    this.loop.queueTask(() =>
      fireEvent(this.window, 'hashchange', { oldURL, newURL }, HashChangeEvent),
    );
  }
}
