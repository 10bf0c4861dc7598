// Tells media query lists of a new viewport. Any `resize` event at the window starts this, since a
// test that assigns `innerWidth` dispatches one itself.

import type { Document } from '../../dom/document';
import type { EventTarget } from '../../dom/events/event-target';
import { addListener, listenersOf } from '../../dom/events/listeners';
import { viewOf } from '../../dom/events/view';

export interface WatchedQuery {
  readonly list: EventTarget & { readonly matches: boolean };
  /** Grows with each list that is made. */
  readonly serial: number;
  announce(matches: boolean): void;
}

const MIN_PRUNED_SIZE = 64;

/** The lists of one document that have had a listener, each with what it last matched. */
class Watched {
  private readonly lastMatches = new Map<WatchedQuery, boolean>();
  private prunedAt = MIN_PRUNED_SIZE;

  /** Called before the list gets a listener. */
  add(query: WatchedQuery): void {
    if (listenersOf(query.list, 'change')) return;
    if (this.lastMatches.size >= this.prunedAt) this.prune();
    this.lastMatches.set(query, query.list.matches);
  }

  /** Lets go of the lists whose listeners have been removed. */
  private prune(): void {
    for (const query of this.lastMatches.keys())
      if (!listenersOf(query.list, 'change')) this.lastMatches.delete(query);
    this.prunedAt = Math.max(2 * this.lastMatches.size, MIN_PRUNED_SIZE);
  }

  // https://drafts.csswg.org/cssom-view/#evaluate-media-queries-and-report-changes
  handleEvent(): void {
    this.prune();
    for (const query of [...this.lastMatches.keys()].sort((a, b) => a.serial - b.serial)) {
      const { matches } = query.list;
      if (this.lastMatches.get(query) !== !matches) continue;
      this.lastMatches.set(query, matches);
      query.announce(matches);
    }
  }
}

const byDocument = new WeakMap<Document, Watched>();

export function watchQuery(document: Document, query: WatchedQuery): void {
  let watched = byDocument.get(document);
  if (watched === undefined) {
    const window = viewOf(document);
    if (window === null) return;
    byDocument.set(document, (watched = new Watched()));
    addListener({ target: window, type: 'resize', callback: watched, capture: false });
  }
  watched.add(query);
}
