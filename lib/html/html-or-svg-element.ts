import { getAttributeValue, setAttributeValue } from '../dom/algorithms/attributes';
import { Element } from '../dom/element';
import type { NodeStore } from '../dom/node-store';
import { sameObject } from '../dom/rare-data';
import { ID, STORE } from '../dom/slots';
import * as Known from '../native/generated/names';
import { toDOMString } from '../webidl/conversions';
import { toLong } from './conversions';
import { createDataset, type DOMStringMap } from './dom-string-map';
import { integerIn, MAX_LONG, MIN_LONG } from './microsyntaxes';
import { overrideOf, setOverride } from './reflection/overrides';
import { isSummaryForParent } from './summary';

function isTabStopByDefault(store: NodeStore, id: number): boolean {
  switch (store.htmlName(id)) {
    case Known.AREA:
    case Known.BUTTON:
    case Known.FRAME:
    case Known.IFRAME:
    case Known.INPUT:
    case Known.OBJECT:
    case Known.SELECT:
    case Known.TEXTAREA:
      return true;
    case Known.SUMMARY:
      return isSummaryForParent(store, id);
    default:
      return store.nameOf(id).local === 'a';
  }
}

/** A mixin of HTMLElement, SVGElement and MathMLElement. */
export abstract class HTMLOrSVGElement extends Element {
  get dataset(): DOMStringMap {
    return sameObject(this, 'dataset', () => createDataset(this));
  }

  get nonce(): string {
    return overrideOf<string>(this, 'nonce') ?? getAttributeValue(this, 'nonce') ?? '';
  }

  /** This leaves the attribute alone, where a style sheet could read it. */
  set nonce(value: string) {
    setOverride(this, 'nonce', toDOMString(value));
  }

  get autofocus(): boolean {
    return getAttributeValue(this, 'autofocus') !== null;
  }

  set autofocus(value: boolean) {
    setAttributeValue(this, 'autofocus', value ? '' : null);
  }

  // https://html.spec.whatwg.org/#dom-tabindex
  get tabIndex(): number {
    return (
      integerIn(getAttributeValue(this, 'tabindex'), MIN_LONG, MAX_LONG) ??
      (isTabStopByDefault(this[STORE], this[ID]) ? 0 : -1)
    );
  }

  set tabIndex(value: number) {
    setAttributeValue(this, 'tabindex', `${toLong(value)}`);
  }
}
