import * as Kind from '../../native/generated/kinds';
import { following } from '../../native/walks';
import { domException, illegalInvocation } from '../../webidl/exceptions';
import { writableStore } from '../garbage';
import { hooks } from '../hooks';
import type { Node } from '../node';
import { isCharacterDataKind, kindOf, nextSiblingOf, parentOf } from '../node-checks';
import { rareData } from '../rare-data';
import { ID, RARE, STORE } from '../slots';
import type { Text } from '../text';
import { wrapOrNull } from '../wrappers';
import { createCharacterData } from './create';
import { insert, remove } from './mutation';
import { queueDataRecord } from './observe';

export function dataOf(node: Node): string {
  const store = node[STORE];
  const id = node[ID];
  return isCharacterDataKind(store.kind(id)) ? store.data(id) : illegalInvocation();
}

function write(node: Node, data: string, append: boolean): void {
  writableStore(node).writeData(node[ID], data, append);
  const rare = node[RARE];
  if (rare !== undefined) rare.pseudoAttributes = rare.appendedData = undefined;
}

export function setData(node: Node, data: string): void {
  if (node[STORE].state.runsHooks) replaceData(node, 0, Infinity, data);
  else write(node, data, false);
}

export function appendData(node: Node, data: string): void {
  const oldData = node[STORE].state.runsHooks ? (node[RARE]?.appendedData ?? dataOf(node)) : null;
  write(node, data, true);
  if (oldData === null) return;
  rareData(node).appendedData = oldData + data;
  handleReplacement(node, oldData, oldData.length, 0, data.length);
}

function handleReplacement(
  node: Node,
  oldData: string,
  offset: number,
  count: number,
  addedLength: number,
): void {
  if (node[STORE].state.isObserved) queueDataRecord(node, oldData);
  const removedLength = Math.min(count, oldData.length - offset);
  for (const hook of hooks) hook.dataReplaced?.(node, offset, removedLength, addedLength);
}

/** The node's data, which must reach to an offset. */
export function dataReaching(node: Node, offset: number): string {
  const data = dataOf(node);
  if (offset > data.length) {
    throw domException(
      'IndexSizeError',
      `The offset ${offset} is past the node's length, ${data.length}.`,
    );
  }
  return data;
}

// https://dom.spec.whatwg.org/#concept-cd-replace
export function replaceData(node: Node, offset: number, count: number, replacement: string): void {
  const data = dataReaching(node, offset);
  write(node, data.slice(0, offset) + replacement + data.slice(offset + count), false);
  if (node[STORE].state.runsHooks) handleReplacement(node, data, offset, count, replacement.length);
}

// https://dom.spec.whatwg.org/#concept-text-split
export function splitText(node: Text, offset: number): Text {
  const data = dataReaching(node, offset);
  const rest = createCharacterData<Text>(node, kindOf(node), data.slice(offset));
  const parent = parentOf(node);
  if (parent !== null) {
    insert(rest, parent, nextSiblingOf(node));
    if (node[STORE].state.runsHooks) for (const hook of hooks) hook.textSplit?.(node, rest, offset);
  }
  replaceData(node, offset, Infinity, '');
  return rest;
}

/** The next text after `from` that is empty or is followed by another. */
function nextAbnormalText(from: Node, root: Node): Node | null {
  const store = root[STORE];
  const isExclusiveText = (id: number): boolean => id !== 0 && store.kind(id) === Kind.TEXT;
  let id = from[ID];
  do id = following(store, id, root[ID]);
  while (
    id !== 0 &&
    !(isExclusiveText(id) && (!store.hasData(id) || isExclusiveText(store.nextSibling(id))))
  );
  return wrapOrNull(store, id);
}

// https://dom.spec.whatwg.org/#dom-node-normalize
export function normalize(root: Node): void {
  for (let text = nextAbnormalText(root, root); text !== null;) {
    const empty = text[STORE].hasData(text[ID]) ? null : text;
    if (empty === null) absorbFollowingTexts(text);
    text = nextAbnormalText(text, root);
    if (empty !== null) remove(empty);
  }
}

function absorbFollowingTexts(text: Node): void {
  const followers: Node[] = [];
  for (
    let next = nextSiblingOf(text);
    next !== null && kindOf(next) === Kind.TEXT;
    next = nextSiblingOf(next)
  ) {
    followers.push(next);
  }
  const parts = followers.map(dataOf);
  const added = parts.join('');
  if (added !== '') appendData(text, added);
  if (text[STORE].state.runsHooks) {
    let offset = dataOf(text).length - added.length;
    followers.forEach((follower, index) => {
      for (const hook of hooks) hook.textMerging?.(text, follower, offset);
      offset += parts[index].length;
    });
  }
  for (const follower of followers) remove(follower);
}
