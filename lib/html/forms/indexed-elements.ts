// Forms and selects have indexed and named properties, so their wrappers are proxies.

import type { Element } from '../../dom/element';
import type { Node } from '../../dom/node';
import { sameObject } from '../../dom/rare-data';
import { ID, STORE } from '../../dom/slots';
import { registerNamespace, wrapperFactory, type WrapperFactory } from '../../dom/wrappers';
import { htmlFactory } from '../element-interfaces';
import { HTMLFormElement, HTMLSelectElement } from '../generated/interfaces';
import { NS_HTML } from '../../native/head';
import * as Known from '../../native/generated/names';
import { findByAttribute } from '../../native/queries';
import { rootOf } from '../../native/walks';
import type { Interface } from '../../webidl/interface';
import { isTracked } from './tracking';
import { NamedControls, namedControls } from './form-controls-collection';
import { withProperties, type Properties } from './indexed-object';
import { controlsOf, descendantList, optionsOf } from './lists';
import { setOption } from './options-collection';

declare module '../generated/interfaces' {
  interface HTMLFormElement {
    [index: number]: Element;
    [name: string]: unknown;
  }
  interface HTMLSelectElement {
    [index: number]: HTMLOptionElement;
  }
}

function proxied(target: Interface<Node>, properties: Properties<Element>): WrapperFactory {
  return wrapperFactory(target, function (store, id) {
    this[STORE] = store;
    this[ID] = id;
    return withProperties(this as Element, properties);
  });
}

function namedImages(form: Element): NamedControls {
  return sameObject(form, 'named images', () => {
    const images = descendantList(form, (store, id) => store.htmlName(id) === Known.IMG);
    return new NamedControls(form, 'image names', images);
  });
}

/**
 * Libraries probe every node for properties of their own, such as `form.jquery`. This check answers
 * without calling `trackForms`, which would slow all later edits.
 */
function mayHaveName(form: Element, name: string): boolean {
  const store = form[STORE];
  const occursAs = (attribute: number) =>
    findByAttribute(store, rootOf(store, form[ID]), attribute, name, 1).length > 0;
  return isTracked(form) || occursAs(Known.NAME) || occursAs(Known.ID);
}

// https://html.spec.whatwg.org/#dom-form-nameditem
function namedItem(form: Element, name: string): Element | null {
  if (!mayHaveName(form, name)) return null;
  return namedControls(form).namedItem(name) ?? namedImages(form).namedItem(name);
}

const Select = proxied(HTMLSelectElement, { items: optionsOf, setItem: setOption });
const Form = proxied(HTMLFormElement, {
  items: controlsOf,
  namedItem,
  names: (form) => [...namedControls(form).names(), ...namedImages(form).names()],
});

registerNamespace(NS_HTML, (name) =>
  name === 'form' ? Form : name === 'select' ? Select : htmlFactory(name),
);
