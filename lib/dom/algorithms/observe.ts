// Registers mutation observers and queues their records. Callers check `isObserved` first.

import { enableHooks } from '../hooks';
import { createRecord, type Mutation, type MutationRecord } from '../mutation-record';
import type { Node } from '../node';
import { rareData } from '../rare-data';
import { ID, RARE, STORE } from '../slots';
import { scheduleDelivery } from './notify';
import type { QualifiedName } from './validation';

export interface ObserverOptions {
  readonly childList: boolean;
  readonly attributes: boolean;
  readonly characterData: boolean;
  readonly subtree: boolean;
  readonly attributeOldValue: boolean;
  readonly characterDataOldValue: boolean;
  readonly attributeFilter: ReadonlySet<string> | null;
}

// https://dom.spec.whatwg.org/#registered-observer
/**
 * The standard's "registered observer". A transient one is shared by all the nodes that were
 * removed from the observed subtree.
 */
export interface Registration {
  readonly observer: Observer;
  /** What a transient registration was made from, until it ends. */
  source?: Registration;
  generation: number;
  options: ObserverOptions;
}

const ENDED = -1;

/** The registrations of a node, less those that are void. */
function registrationsOf(node: Node): Set<Registration> {
  const registrations = (rareData(node).registrations ??= new Set());
  for (const registration of registrations) {
    if (!registration.observer.holds(registration)) registrations.delete(registration);
  }
  return registrations;
}

/** The state of a MutationObserver. It has no list of nodes, and so keeps none alive. */
export class Observer {
  /** `disconnect` raises this, which voids all earlier registrations without finding them. */
  private generation = 0;
  private records: MutationRecord[] = [];
  /** Each transient registration, by the registration that it was made from. */
  private readonly transients = new Map<Registration, Registration>();
  private readonly callback: (records: MutationRecord[]) => void;

  constructor(callback: (records: MutationRecord[]) => void) {
    this.callback = callback;
  }

  // https://dom.spec.whatwg.org/#dom-mutationobserver-observe
  observe(target: Node, options: ObserverOptions): void {
    enableHooks(target);
    target[STORE].state.isObserved = true;
    const registrations = registrationsOf(target);
    for (const registration of registrations) {
      if (registration.observer === this && registration.source === undefined) {
        this.endTransient(registration);
        registration.options = options;
        return;
      }
    }
    registrations.add({ observer: this, generation: this.generation, options });
  }

  holds(registration: Registration): boolean {
    return registration.generation === this.generation;
  }

  disconnect(): void {
    this.generation++;
    this.records = [];
  }

  enqueue(record: MutationRecord): void {
    this.records.push(record);
    scheduleDelivery(this);
  }

  takeRecords(): MutationRecord[] {
    return this.records.splice(0);
  }

  addTransient(registration: Registration, node: Node): void {
    const source = registration.source ?? registration;
    if (!this.transients.has(source)) this.transients.set(source, { ...source, source });
    registrationsOf(node).add(this.transients.get(source)!);
    scheduleDelivery(this);
  }

  private endTransient(source: Registration): void {
    const transient = this.transients.get(source);
    if (transient === undefined) return;
    transient.generation = ENDED;
    transient.source = undefined;
    this.transients.delete(source);
  }

  deliver(): void {
    for (const source of this.transients.keys()) this.endTransient(source);
    if (this.records.length > 0) this.callback(this.takeRecords());
  }
}

/** Visits the registrations that cover a node. Only a node with a wrapper can have any. */
function forEachCovering(node: Node, visit: (registration: Registration) => void): void {
  const store = node[STORE];
  for (let id = node[ID]; id !== 0; id = store.parent(id)) {
    const registrations = store.wrappers[id]?.[RARE]?.registrations;
    if (registrations === undefined) continue;
    for (const registration of registrations) {
      if (!registration.observer.holds(registration)) registrations.delete(registration);
      else if (id === node[ID] || registration.options.subtree) visit(registration);
    }
  }
}

// https://dom.spec.whatwg.org/#transient-registered-observer
/** Lets the observers of a subtree keep seeing a node removed from it, until the next delivery. */
export function addTransientObservers(node: Node, oldParent: Node): void {
  forEachCovering(oldParent, (registration) => {
    if (registration.options.subtree) registration.observer.addTransient(registration, node);
  });
}

function passesFilter(
  { attributeFilter }: ObserverOptions,
  name: QualifiedName | undefined,
): boolean {
  if (attributeFilter === null || name === undefined) return true;
  return name.namespace === null && attributeFilter.has(name.local);
}

// https://dom.spec.whatwg.org/#queue-a-mutation-record
function queueRecord(mutation: Mutation, oldValue: string | null): void {
  const { type, target, attribute } = mutation;
  const oldValues = new Map<Observer, string | null>();
  forEachCovering(target, ({ observer, options }) => {
    if (!options[type] || !passesFilter(options, attribute)) return;
    const wantsOldValue =
      type === 'attributes' ? options.attributeOldValue : options.characterDataOldValue;
    if (wantsOldValue) oldValues.set(observer, oldValue);
    else if (!oldValues.has(observer)) oldValues.set(observer, null);
  });
  for (const [observer, value] of oldValues) observer.enqueue(createRecord(mutation, value));
}

// https://dom.spec.whatwg.org/#queue-a-tree-mutation-record
export function queueTreeRecord(
  target: Node,
  added: Node[],
  removed: Node[],
  previous: Node | null,
  next: Node | null,
): void {
  if (added.length + removed.length === 0) return;
  queueRecord({ type: 'childList', target, added, removed, previous, next }, null);
}

export function queueAttributeRecord(
  target: Node,
  attribute: QualifiedName,
  oldValue: string | null,
): void {
  queueRecord({ type: 'attributes', target, attribute }, oldValue);
}

export function queueDataRecord(target: Node, oldValue: string): void {
  queueRecord({ type: 'characterData', target }, oldValue);
}
