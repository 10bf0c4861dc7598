import type { Attr } from './attr';
import type { Element } from './element';
import type { Node } from './node';
import { DocumentPosition, NodeType } from './node-types';

const {
  DOCUMENT_POSITION_CONTAINED_BY: CONTAINED_BY,
  DOCUMENT_POSITION_CONTAINS: CONTAINS,
  DOCUMENT_POSITION_DISCONNECTED: DISCONNECTED,
  DOCUMENT_POSITION_FOLLOWING: FOLLOWING,
  DOCUMENT_POSITION_IMPLEMENTATION_SPECIFIC: IMPLEMENTATION_SPECIFIC,
  DOCUMENT_POSITION_PRECEDING: PRECEDING,
} = DocumentPosition;

export function rootOf(node: Node): Node {
  while (node.parentNode) node = node.parentNode;
  return node;
}

function depthOf(node: Node): number {
  let depth = 0;
  for (let above = node.parentNode; above; above = above.parentNode) depth++;
  return depth;
}

const NEAR_SIBLINGS = 8;

/** The index of each child, so that sorting the result of an XPath expression scans no siblings. */
const childIndexes = new WeakMap<
  Node,
  { document: Node; version: number; indexes: Map<Node, number> }
>();

function isBeforeSibling(parent: Node, node: Node, sibling: Node): boolean {
  let next = node.nextSibling;
  for (let steps = 0; steps < NEAR_SIBLINGS; steps++, next = next.nextSibling) {
    if (!next || next === sibling) return next === sibling;
  }
  const document = parent.ownerDocument!;
  let entry = childIndexes.get(parent);
  if (entry?.document !== document || entry.version !== document._inc) {
    const indexes = new Map<Node, number>();
    for (let child = parent.firstChild; child; child = child.nextSibling) {
      indexes.set(child, indexes.size);
    }
    childIndexes.set(parent, (entry = { document, version: document._inc, indexes }));
  }
  return entry.indexes.get(node)! < entry.indexes.get(sibling)!;
}

/** Separate trees are ordered by when each was first compared. */
const treeNumbers = new WeakMap<Node, number>();
let treeCount = 0;

function treeNumber(root: Node): number {
  if (!treeNumbers.has(root)) treeNumbers.set(root, treeCount++);
  return treeNumbers.get(root)!;
}

function elementOrSelf(node: Node): Node {
  return (node.nodeType === NodeType.ATTRIBUTE_NODE && (node as Attr).ownerElement) || node;
}

// https://dom.spec.whatwg.org/#dom-node-comparedocumentposition
export function compareDocumentPosition(node: Node, other: Node): number {
  if (node === other) return 0;
  let ours = elementOrSelf(node);
  let theirs = elementOrSelf(other);
  const isAttribute = ours !== node;
  const isOtherAttribute = theirs !== other;
  if (ours === theirs && isAttribute && isOtherAttribute) {
    const first = Array.from((ours as Element).attributes).find(
      (it) => it === node || it === other,
    );
    return IMPLEMENTATION_SPECIFIC | (first === other ? PRECEDING : FOLLOWING);
  }
  const extraDepth = depthOf(ours) - depthOf(theirs);
  for (let steps = extraDepth; steps > 0; steps--) ours = ours.parentNode!;
  for (let steps = extraDepth; steps < 0; steps++) theirs = theirs.parentNode!;
  if (ours === theirs) {
    const isBelow = extraDepth === 0 ? isAttribute : extraDepth > 0;
    if (isBelow) return isOtherAttribute ? PRECEDING : CONTAINS | PRECEDING;
    return isAttribute ? FOLLOWING : CONTAINED_BY | FOLLOWING;
  }
  while (ours.parentNode !== theirs.parentNode) {
    ours = ours.parentNode!;
    theirs = theirs.parentNode!;
  }
  if (ours.parentNode)
    return isBeforeSibling(ours.parentNode, ours, theirs) ? FOLLOWING : PRECEDING;
  const order = treeNumber(ours) < treeNumber(theirs) ? FOLLOWING : PRECEDING;
  return DISCONNECTED | IMPLEMENTATION_SPECIFIC | order;
}

const COMPARED_FIELDS: Readonly<Record<number, readonly string[]>> = {
  [NodeType.ELEMENT_NODE]: ['namespaceURI', 'prefix', 'localName'],
  [NodeType.ATTRIBUTE_NODE]: ['namespaceURI', 'localName', 'value'],
  [NodeType.DOCUMENT_TYPE_NODE]: ['name', 'publicId', 'systemId'],
  [NodeType.PROCESSING_INSTRUCTION_NODE]: ['target', 'data'],
  [NodeType.TEXT_NODE]: ['data'],
  [NodeType.CDATA_SECTION_NODE]: ['data'],
  [NodeType.COMMENT_NODE]: ['data'],
};

function isEqualAlone(node: Node, other: Node): boolean {
  const fieldOf = (of: Node, field: string): unknown => Reflect.get(of, field) ?? null;
  if (node.nodeType !== other.nodeType) return false;
  if (COMPARED_FIELDS[node.nodeType]?.some((it) => fieldOf(node, it) !== fieldOf(other, it)))
    return false;
  if (node.nodeType !== NodeType.ELEMENT_NODE) return true;
  const { attributes } = node as Element;
  const others = (other as Element).attributes;
  return (
    attributes.length === others.length &&
    Array.from(attributes).every((attribute, index) => {
      if (isEqualAlone(attribute, others[index])) return true;
      const match = others.getNamedItemNS(attribute.namespaceURI, attribute.localName!);
      return match?.value === attribute.value;
    })
  );
}

// https://dom.spec.whatwg.org/#concept-node-equals
export function isEqualNode(root: Node, otherRoot: Node): boolean {
  const pending: [Node, Node][] = [[root, otherRoot]];
  for (let pair = pending.pop(); pair; pair = pending.pop()) {
    if (!isEqualAlone(...pair)) return false;
    let child = pair[0].firstChild;
    let other = pair[1].firstChild;
    for (; child && other; child = child.nextSibling, other = other.nextSibling) {
      pending.push([child, other]);
    }
    if (child || other) return false;
  }
  return true;
}
