import { serializeWithShadowRoots } from '../native/markup';
import { Shadow } from '../native/store';
import { toEnumeration, toSequence } from '../webidl/compound-types';
import { toDictionary } from '../webidl/conversions';
import { remove } from './algorithms/mutation';
import { attachShadowRoot, isClosed, isShadowRoot, shadowRootOf } from './algorithms/shadow';
import { Node } from './node';
import { childNodesOf, isNode, notOfType } from './node-checks';
import { withReactions } from './reactions';
import type { ShadowRoot } from './shadow-root';
import { ID, STORE } from './slots';

export type ShadowRootMode = 'closed' | 'open';
export type SlotAssignmentMode = 'manual' | 'named';

export interface ShadowRootInit {
  clonable?: boolean;
  delegatesFocus?: boolean;
  mode: ShadowRootMode;
  serializable?: boolean;
  slotAssignment?: SlotAssignmentMode;
}

export interface GetHTMLOptions {
  serializableShadowRoots?: boolean;
  shadowRoots?: ShadowRoot[];
}

function toShadowOptions(init: ShadowRootInit): number {
  const {
    clonable,
    delegatesFocus,
    mode,
    serializable,
    slotAssignment = 'named',
  } = toDictionary(init, 'The options');
  const isClosedMode = toEnumeration(mode, 'mode', ['open', 'closed']) === 'closed';
  const isManual =
    toEnumeration(slotAssignment, 'slotAssignment', ['named', 'manual']) === 'manual';
  return (
    (clonable ? Shadow.CLONABLE : 0) |
    (delegatesFocus ? Shadow.DELEGATES_FOCUS : 0) |
    (isClosedMode ? Shadow.CLOSED : 0) |
    (serializable ? Shadow.SERIALIZABLE : 0) |
    (isManual ? Shadow.MANUAL_SLOTS : 0)
  );
}

/** A mixin of Element. */
export abstract class ShadowHost extends Node {
  attachShadow(init: ShadowRootInit): ShadowRoot {
    const root = attachShadowRoot(this, toShadowOptions(init));
    withReactions(() => childNodesOf(root).forEach(remove));
    return root;
  }

  get shadowRoot(): ShadowRoot | null {
    const root = shadowRootOf(this);
    return root === null || isClosed(root) ? null : root;
  }
}

function toShadowRoot(value: unknown): Node {
  if (isNode(value) && isShadowRoot(value)) return value;
  throw notOfType('ShadowRoot', 'getHTML');
}

/** A mixin of Element and ShadowRoot. */
export abstract class ShadowSerialization extends Node {
  // https://html.spec.whatwg.org/#dom-element-gethtml
  getHTML(options: GetHTMLOptions = {}): string {
    const { serializableShadowRoots, shadowRoots = [] } = toDictionary(options, 'The options');
    const roots = toSequence(shadowRoots, 'shadowRoots', toShadowRoot);
    const store = this[STORE];
    const { scripting } = store.state.settings;
    if (!serializableShadowRoots && roots.length === 0)
      return store.serializeHTML(this[ID], false, scripting);
    const listed = roots.filter((root) => root[STORE] === store).map((root) => root[ID]);
    return serializeWithShadowRoots(
      store,
      this[ID],
      scripting,
      Boolean(serializableShadowRoots),
      listed,
    );
  }
}
