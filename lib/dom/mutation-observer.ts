import { reportException } from './events/report-exception';
import { toSequence } from '../webidl/compound-types';
import { toDictionary, toDOMString } from '../webidl/conversions';
import { defineInterface } from '../webidl/interface';
import { Observer, type ObserverOptions } from './algorithms/observe';
import type { MutationRecord } from './mutation-record';
import type { Node } from './node';
import { notOfType, toNode } from './node-checks';

export interface MutationCallback {
  (mutations: MutationRecord[], observer: MutationObserver): void;
}

export interface MutationObserverInit {
  attributeFilter?: string[];
  attributeOldValue?: boolean;
  attributes?: boolean;
  characterData?: boolean;
  characterDataOldValue?: boolean;
  childList?: boolean;
  subtree?: boolean;
}

// https://dom.spec.whatwg.org/#dom-mutationobserver-observe
function toOptions(init: MutationObserverInit): ObserverOptions {
  const given = toDictionary(init, 'The options');
  const filter = given.attributeFilter;
  const attributeFilter =
    filter === undefined ? null : new Set(toSequence(filter, 'attributeFilter', toDOMString));
  const {
    attributeOldValue,
    attributes,
    characterData,
    characterDataOldValue,
    childList,
    subtree,
  } = given;
  const options = {
    attributeFilter,
    attributeOldValue: Boolean(attributeOldValue),
    attributes:
      attributes === undefined
        ? attributeOldValue !== undefined || filter !== undefined
        : Boolean(attributes),
    characterData:
      characterData === undefined ? characterDataOldValue !== undefined : Boolean(characterData),
    characterDataOldValue: Boolean(characterDataOldValue),
    childList: Boolean(childList),
    subtree: Boolean(subtree),
  };
  if (!options.attributes && (attributeOldValue || attributeFilter !== null)) {
    throw new TypeError('attributeOldValue and attributeFilter need attributes to be true.');
  }
  if (!options.characterData && characterDataOldValue) {
    throw new TypeError('characterDataOldValue needs characterData to be true.');
  }
  if (!options.childList && !options.attributes && !options.characterData) {
    throw new TypeError('One of childList, attributes and characterData must be true.');
  }
  return options;
}

const OBSERVER: unique symbol = Symbol('observer');

export class MutationObserver {
  /** @internal */
  declare [OBSERVER]: Observer;

  constructor(callback: MutationCallback) {
    if (typeof callback !== 'function') throw notOfType('function', 'MutationObserver');
    this[OBSERVER] = new Observer((records) => {
      const [{ target }] = records;
      try {
        Reflect.apply(callback, this, [records, this]);
      } catch (error) {
        reportException(error, target);
      }
    });
  }

  observe(target: Node, options: MutationObserverInit = {}): void {
    this[OBSERVER].observe(toNode(target, 'observe'), toOptions(options));
  }

  disconnect(): void {
    this[OBSERVER].disconnect();
  }

  takeRecords(): MutationRecord[] {
    return this[OBSERVER].takeRecords();
  }
}

defineInterface(MutationObserver);
