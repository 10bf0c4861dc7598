import type { Event } from './events/event';
import { defineHandlers } from './events/handlers';
import * as Kind from '../native/generated/kinds';
import { Shadow } from '../native/store';
import { toStringOrEmpty } from '../webidl/conversions';
import { illegalConstructor } from '../webidl/exceptions';
import { checkThisInMixins, defineInterface, include } from '../webidl/interface';
import { parseFragmentFor } from './algorithms/fragment-parsing';
import { markupOf } from './algorithms/markup';
import { replaceAll } from './algorithms/mutation';
import { hostOf } from './algorithms/shadow';
import type { Document } from './document';
import { DocumentFragment } from './document-fragment';
import type { Element } from './element';
import { isNode } from './node-checks';
import { withReactions } from './reactions';
import { ShadowSerialization, type ShadowRootMode, type SlotAssignmentMode } from './shadow-host';
import { ID, STORE } from './slots';
import { registerKind, wrapperFactory } from './wrappers';

function hasOption(root: ShadowRoot, option: number): boolean {
  return (root[STORE].shadowOptions(root[ID]) & option) !== 0;
}

export interface ShadowRoot extends ShadowSerialization {
  onslotchange: ((this: ShadowRoot, ev: Event) => unknown) | null;
  get ownerDocument(): Document;
  get textContent(): string;
  set textContent(value: string | null);
}

export class ShadowRoot extends DocumentFragment {
  constructor() {
    super();
    illegalConstructor();
  }

  get mode(): ShadowRootMode {
    return hasOption(this, Shadow.CLOSED) ? 'closed' : 'open';
  }

  get delegatesFocus(): boolean {
    return hasOption(this, Shadow.DELEGATES_FOCUS);
  }

  get slotAssignment(): SlotAssignmentMode {
    return hasOption(this, Shadow.MANUAL_SLOTS) ? 'manual' : 'named';
  }

  get clonable(): boolean {
    return hasOption(this, Shadow.CLONABLE);
  }

  get serializable(): boolean {
    return hasOption(this, Shadow.SERIALIZABLE);
  }

  get host(): Element {
    return hostOf(this);
  }

  get innerHTML(): string {
    return markupOf(this, false);
  }

  set innerHTML(value: string) {
    const html = toStringOrEmpty(value);
    withReactions(() => replaceAll(parseFragmentFor(hostOf(this), html), this));
  }
}

checkThisInMixins(ShadowRoot, isNode);
include(ShadowRoot, ShadowSerialization);
defineInterface(ShadowRoot);
defineHandlers('slotchange', ShadowRoot);
// A shadow root's record is of the same kind as any fragment's.
registerKind(
  Kind.FRAGMENT,
  wrapperFactory(DocumentFragment, function (store, id) {
    this[STORE] = store;
    this[ID] = id;
    if (store.shadowOptions(id) !== 0) Object.setPrototypeOf(this, ShadowRoot.prototype);
  }),
);
