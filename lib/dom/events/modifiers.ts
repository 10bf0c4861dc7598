// The modifier keys that mouse, keyboard and touch events have.

import { soleString } from '../../webidl/conversions';
import { boolean, type Conversion } from './define-event';
import type { Event } from './event';
import { EVENT } from './slots';

export const MODIFIER_KEYS: Record<string, Conversion> = {
  altKey: boolean,
  ctrlKey: boolean,
  metaKey: boolean,
  shiftKey: boolean,
};
export const OTHER_MODIFIERS: Record<string, Conversion> = Object.fromEntries(
  'AltGraph CapsLock Fn FnLock Hyper NumLock ScrollLock Super Symbol SymbolLock'
    .split(' ')
    .map((name) => [`modifier${name}`, boolean]),
);

export function getModifierState(this: Event, keyArg: string): boolean {
  const key = soleString(arguments.length, keyArg, 'getModifierState');
  const { fields } = this[EVENT];
  if (key === 'Control') return fields.ctrlKey === true;
  const isKey = key === 'Alt' || key === 'Meta' || key === 'Shift';
  return fields[isKey ? `${key.toLowerCase()}Key` : `modifier${key}`] === true;
}
