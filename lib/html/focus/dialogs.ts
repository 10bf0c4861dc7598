import type { Element } from '../../dom/element';
import * as Known from '../../native/generated/names';
import { tagOf } from '../forms/state';
import { elementsBelow, hasAutofocus, isSequential } from './delegates';
import { focusFirstOf } from './focusing';

// https://html.spec.whatwg.org/#dialog-focusing-steps
// https://html.spec.whatwg.org/#popover-focusing-steps
/** Moves focus into a dialog or a popover that has just been shown. */
export function focusDialog(subject: Element): void {
  const inside = elementsBelow(subject);
  const preferred = [subject, ...inside].filter(hasAutofocus);
  const others = tagOf(subject) === Known.DIALOG ? [...inside.filter(isSequential), subject] : [];
  focusFirstOf([...preferred, ...others]);
}
