import { NAMESPACE } from '../conventions';
import type { Element } from './element';
import type { NodeName } from './namespaces';
import type { Node } from './node';
import { LiveNodeList } from './node-list';
import { NodeType } from './node-types';
import { UNREAD_CHILDREN } from './slots';
import { isLegacy } from './versions';
import { following } from './walk';

const isElement = (node: Node): node is Element => node.nodeType === NodeType.ELEMENT_NODE;

/** What is unread is searched in its native tree, and only the way to each match is read. */
function byName(base: Node, matches: (name: NodeName) => boolean): LiveNodeList<Element> {
  return new LiveNodeList(base, (root) => {
    const found: Element[] = [];
    for (let node: Node | null = root; node;) {
      if (node !== root && isElement(node) && matches(node)) found.push(node);
      const tree: Element[typeof UNREAD_CHILDREN] = (node as Element)[UNREAD_CHILDREN];
      tree?.findDescendants(node as Element, matches, found);
      node = following(node, root, !tree);
    }
    return found;
  });
}

/** Whether a name is `prefix:localName`. xmldom 0.9 looks at those parts, which a program may set. */
function hasParts({ prefix, localName }: NodeName, name: string): boolean {
  return prefix
    ? name.endsWith(localName!) && name === `${prefix}:${localName}`
    : localName === name;
}

export function byTagName(root: Node, name: string): LiveNodeList<Element> {
  if (name === '*') return byName(root, () => true);
  if (isLegacy(root)) {
    return byName(root, (element) => ((element as Element).tagName ?? element.nodeName) === name);
  }
  const inHTML = root.ownerDocument?.type === 'html' ? name.toLowerCase() : name;
  return byName(root, (element) =>
    hasParts(element, element.namespaceURI === NAMESPACE.HTML ? inHTML : name),
  );
}

/** As in xmldom, the empty string does not stand for no namespace here. */
export function byNamespace(
  root: Node,
  namespace: string | null,
  localName: string,
): LiveNodeList<Element> {
  return byName(
    root,
    (element) =>
      (localName === '*' || element.localName === localName) &&
      (namespace === '*' || element.namespaceURI === namespace),
  );
}

function tokensOf(text: string | null): string[] {
  return text?.match(/[^\t\n\f\r ]+/g) ?? [];
}

export function byClassNames(base: Node, classNames: string): LiveNodeList<Element> {
  const wanted = tokensOf(classNames);
  const search = (root: Node): Element[] => {
    const found: Element[] = [];
    if (wanted.length === 0) return found;
    for (let node = root.firstChild; node; node = following(node, root, true)) {
      if (!isElement(node)) continue;
      const classes = tokensOf(node.getAttribute('class'));
      if (wanted.every((name) => classes.includes(name))) found.push(node);
    }
    return found;
  };
  return new LiveNodeList(base, search, true);
}

export function byId(root: Node, id: string): Element | null {
  const wanted = `${id}`;
  for (let node = root.firstChild; node; node = following(node, root, true)) {
    if (isElement(node) && node.getAttribute('id') === wanted) return node;
  }
  return null;
}
