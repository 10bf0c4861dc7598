// The members of a document whose answers depend on its window.

import { Document } from '../dom/document';
import { VIEW } from '../dom/events/slots';
import { Node } from '../dom/node';
import type { Selection } from '../dom/ranges/selection';
import { browsingContextOf } from '../html/browsing-context';
import { toUSVString } from '../html/conversions';
import type { DocumentVisibilityState } from '../html/document-members';
import { include } from '../webidl/interface';
import type { Location } from './location';
import { LOCATION, SELECTION, type Window } from './window';

function windowOf(document: Node): Window | undefined {
  return document[VIEW] as Window | undefined;
}

function isHidden(document: Node): boolean {
  return browsingContextOf(document)?.isClosed ?? true;
}

export abstract class DocumentView extends Node {
  get defaultView(): Window | null {
    return windowOf(this) ?? null;
  }

  /** As in lib.dom.d.ts, the type leaves out the `null` of a document with no window. */
  get location(): Location {
    return (windowOf(this)?.[LOCATION]() ?? null)!;
  }

  set location(href: string) {
    const location = windowOf(this)?.[LOCATION]();
    if (location === undefined) throw new TypeError('A document with no window has no location.');
    location.href = href;
  }

  get cookie(): string {
    return browsingContextOf(this)?.cookie ?? '';
  }

  set cookie(value: string) {
    const [text, context] = [toUSVString(value), browsingContextOf(this)];
    if (context) context.cookie = text;
  }

  get hidden(): boolean {
    return isHidden(this);
  }

  get visibilityState(): DocumentVisibilityState {
    return isHidden(this) ? 'hidden' : 'visible';
  }

  getSelection(): Selection | null {
    return windowOf(this)?.[SELECTION] ?? null;
  }
}

declare module '../dom/document' {
  interface Document extends Pick<
    DocumentView,
    'defaultView' | 'cookie' | 'hidden' | 'visibilityState' | 'getSelection'
  > {
    get location(): Location;
    set location(href: string);
  }
}

include(Document, DocumentView);
