/**
 * Ordinary code that a careless DOM makes quadratic. It is timed at a tenth of `size` and at `size`.
 * @typedef {object} Loop
 * @property {string} name
 * @property {number} size
 * @property {(document: Document, size: number) => () => number} prepare returns the part to time,
 *   which must return `size`
 */

const WIDE = 300_000;
const DEEP = 200_000;

/**
 * @param {string} name
 * @param {(document: Document, size: number) => number} run gets a body with `size` children
 * @returns {Loop}
 */
function overChildren(name, run) {
  const prepare = (document, size) => {
    document.body.innerHTML = Array.from(
      { length: size },
      (_, at) => `<p id=p${at} class=row></p>`,
    ).join('');
    return () => run(document, size);
  };
  return { name, size: WIDE, prepare };
}

/**
 * @param {(document: Document) => HTMLCollection | NodeList} listOf
 * @param {(node: Element, document: Document) => void} [edit]
 */
const indexLoop = (listOf, edit) => (document) => {
  let index = 0;
  for (; index < listOf(document).length; index++) {
    const node = listOf(document)[index];
    if (!node) break;
    edit?.(node, document);
  }
  return index;
};

/**
 * @param {(document: Document) => HTMLCollection | NodeList} listOf
 * @param {(list: HTMLCollection | NodeList) => void} takeOne
 */
const drain = (listOf, takeOne) => (document) => {
  const list = listOf(document);
  let count = 0;
  for (; list.length > 0; count++) takeOne(list);
  return count;
};

/** @param {(node: Element, document: Document) => void} [edit] */
const lookUpIds = (edit) => (document, size) => {
  let found = 0;
  for (let at = 0; at < size; at++) {
    const element = document.getElementById(`p${at}`);
    if (element) found++;
    edit?.(element, document);
  }
  return found;
};

const children = (document) => document.body.children;
const childNodes = (document) => document.body.childNodes;
const byTag = (document) => document.getElementsByTagName('p');
const byClass = (document) => document.getElementsByClassName('row');

function addChild(element, document) {
  element.appendChild(document.createElement('b')).id = `in-${element.id}`;
}

/**
 * @param {Document} document
 * @param {number} depth
 * @returns {number}
 */
function nest(document, depth) {
  let [innermost, level] = [document.body, 0];
  for (; level < depth; level++) innermost = innermost.appendChild(document.createElement('i'));
  return level;
}

/** @type {Loop[]} */
export const loops = [
  overChildren('index loop over children', indexLoop(children)),
  overChildren('index loop over children, with edits', indexLoop(children, addChild)),
  overChildren('index loop over getElementsByTagName, with edits', indexLoop(byTag, addChild)),
  overChildren(
    'drain childNodes from the front',
    drain(childNodes, (list) => list[0].remove()),
  ),
  overChildren(
    'drain children from the back',
    drain(children, (list) => list[list.length - 1].remove()),
  ),
  overChildren(
    'drain getElementsByTagName',
    drain(byTag, (list) => list[0].remove()),
  ),
  overChildren(
    'drain getElementsByClassName by class',
    drain(byClass, (list) => list[0].classList.remove('row')),
  ),
  overChildren('getElementById', lookUpIds()),
  overChildren('getElementById, with edits', lookUpIds(addChild)),
  {
    name: 'build a deep tree',
    size: DEEP,
    prepare: (document, size) => () => nest(document, size),
  },
  {
    name: 'clone, compare and serialize a deep tree',
    size: DEEP,
    prepare(document, size) {
      nest(document, size);
      return () => {
        const copy = document.body.cloneNode(true);
        return copy.isEqualNode(document.body) ? copy.innerHTML.length / '<i></i>'.length : 0;
      };
    },
  },
];
