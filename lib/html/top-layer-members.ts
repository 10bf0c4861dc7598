// The members of dialogs and popovers. Their algorithms load on first use.

import { beforeListening } from '../dom/events/listeners';
import { isView } from '../dom/events/view';
import type { Forward } from '../dom/forward-types';
import type { Node } from '../dom/node';
import { isDocument, isNode } from '../dom/node-checks';
import { sameObject } from '../dom/rare-data';
import { ID, STORE } from '../dom/slots';
import { DETAILS } from '../native/generated/names';
import { toDictionary, toDOMString } from '../webidl/conversions';
import { include } from '../webidl/interface';
import { HTMLDialogElement } from './generated/interfaces';
import { HTMLElement } from './html-element';
import { loadTopLayer } from './load-top-layer';

export interface ShowPopoverOptions {
  source?: HTMLElement;
}

export interface TogglePopoverOptions extends ShowPopoverOptions {
  force?: boolean;
}

export abstract class PopoverMembers extends HTMLElement {
  override showPopover(options: ShowPopoverOptions = {}): void {
    loadTopLayer().showPopover(this, toDictionary(options, 'The options').source ?? null, true);
  }

  override hidePopover(): void {
    loadTopLayer().hidePopover(this, null, true);
  }

  override togglePopover(options: TogglePopoverOptions | boolean = {}): boolean {
    const { force, source = null } =
      typeof options === 'object' ? (options ?? {}) : { force: options };
    return loadTopLayer().togglePopover(this, force === undefined ? null : Boolean(force), source);
  }
}

export function dialogResultOf(dialog: Node): { value: string } {
  return sameObject(dialog, 'returnValue', () => ({ value: '' }));
}

function toResult(value: unknown): string | null {
  return value === undefined ? null : toDOMString(value);
}

export abstract class DialogMembers extends HTMLElement {
  get returnValue(): string {
    return dialogResultOf(this).value;
  }

  set returnValue(value: string) {
    dialogResultOf(this).value = toDOMString(value);
  }

  show(): void {
    loadTopLayer().showDialog(this, false, null);
  }

  showModal(): void {
    loadTopLayer().showDialog(this, true, null);
  }

  close(returnValue: string | undefined = undefined): void {
    loadTopLayer().closeDialog(this, toResult(returnValue), null);
  }

  requestClose(returnValue: string | undefined = undefined): void {
    loadTopLayer().requestCloseDialog(this, toResult(returnValue), null);
  }
}

declare module './html-element' {
  interface HTMLElement {
    showPopover(options?: ShowPopoverOptions): void;
    hidePopover(): void;
    togglePopover(options?: TogglePopoverOptions | boolean): boolean;
  }
}

include(HTMLElement, PopoverMembers);
include(HTMLDialogElement, DialogMembers);

// A `details` fires `toggle` through hooks, which slow every edit. So they are turned on only by a
// listener on one, or on the whole document. React's on its root does not count: it adds both.
beforeListening.set('toggle', (target) => {
  const node = isView(target) ? (target as Forward['Window']).document : target;
  if (isNode(node) && (isDocument(node) || node[STORE].htmlName(node[ID]) === DETAILS))
    loadTopLayer().trackDetails(node);
});
