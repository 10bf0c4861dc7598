import type { Element } from '../../dom/element';
import { HTMLCollection, NamedElements } from '../../dom/html-collection';
import type { NodeSource } from '../../dom/lists/live-list';
import { NodeList, type NodeListOf } from '../../dom/node-list';
import { sameObject } from '../../dom/rare-data';
import type { HTMLInputElement } from '../generated/interfaces';
import * as Known from '../../native/generated/names';
import { soleString, toDOMString } from '../../webidl/conversions';
import { defineArrayIteration, defineInterface } from '../../webidl/interface';
import { createPlatformObject, SOURCE } from '../../webidl/platform-object';
import { addTo, cached, changes } from './cache';
import { trackForms } from './tracking';
import { setChecked } from './input';
import { computedList, controlsOf, toArray } from './lists';
import { attributeOf, isOn, typeOf } from './state';
import { inputValue } from './values';

function radiosOf(list: RadioNodeList): Element[] {
  return (toArray(list[SOURCE]) as Element[]).filter((element) => typeOf(element) === 'radio');
}

export interface RadioNodeList {
  [index: number]: HTMLInputElement;
  item(index: number): HTMLInputElement;
  forEach(
    callback: (value: HTMLInputElement, key: number, parent: NodeListOf<HTMLInputElement>) => void,
    thisArg?: unknown,
  ): void;
  entries(): ArrayIterator<[number, HTMLInputElement]>;
  values(): ArrayIterator<HTMLInputElement>;
  [Symbol.iterator](): ArrayIterator<HTMLInputElement>;
}

// https://html.spec.whatwg.org/#radionodelist
export class RadioNodeList extends NodeList {
  get value(): string {
    const checked = radiosOf(this).find(isOn);
    return checked === undefined ? '' : inputValue(checked);
  }

  set value(value: string) {
    const wanted = toDOMString(value);
    const radio = radiosOf(this).find((each) => inputValue(each) === wanted);
    if (radio !== undefined) setChecked(radio, true);
  }
}

defineInterface(RadioNodeList);
defineArrayIteration(RadioNodeList, false);

/** Elements of a form by ID and name. Several with one name come as a RadioNodeList. */
export class NamedControls extends NamedElements {
  private readonly form: Element;
  private readonly key: string;
  private readonly find: () => Element[];
  private readonly groups = new Map<string, RadioNodeList>();

  constructor(form: Element, key: string, elements: NodeSource<Element>) {
    super(elements);
    this.form = form;
    this.key = key;
    this.find = () => toArray(elements);
  }

  private byName(): Map<string, Element[]> {
    trackForms(this.form);
    return cached(this.form, this.key, changes.naming, () => {
      const table = new Map<string, Element[]>();
      for (const element of this.find()) {
        const [id, name] = [attributeOf(element, Known.ID), attributeOf(element, Known.NAME)];
        if (id) addTo(table, id, element);
        if (name && name !== id) addTo(table, name, element);
      }
      return table;
    });
  }

  // https://html.spec.whatwg.org/#dom-htmlformcontrolscollection-nameditem
  override namedItem(name: string): Element | null {
    const find = () => this.byName().get(name) ?? [];
    if (find().length < 2) return find()[0] ?? null;
    if (!this.groups.has(name))
      this.groups.set(name, createPlatformObject(RadioNodeList.prototype, computedList(find)));
    return this.groups.get(name) as unknown as Element;
  }

  override names(): string[] {
    return [...this.byName().keys()];
  }
}

export function namedControls(form: Element): NamedControls {
  return sameObject(
    form,
    'named controls',
    () => new NamedControls(form, 'names', controlsOf(form)),
  );
}

/** Its `namedItem` returns more than an HTMLCollection's may. */
const Collection: new () => Omit<HTMLCollection, 'namedItem'> = HTMLCollection;

export class HTMLFormControlsCollection extends Collection {
  namedItem(name: string): RadioNodeList | Element | null {
    return (this as unknown as HTMLCollection)[SOURCE].namedItem(
      soleString(arguments.length, name, 'namedItem'),
    );
  }
}

defineInterface(HTMLFormControlsCollection);
