// What the tests of the sanitizer share. The functions are self-contained, so that they can run in
// Chromium too.

/** A tree as text that shows namespaces, each text node, template contents and open shadow roots. */
export function outline(root) {
  const parts = [];
  const pending = [root];
  while (pending.length > 0) {
    const node = pending.pop();
    if (typeof node === 'string') {
      parts.push(node);
    } else if (node.nodeValue !== null) {
      parts.push(`${node.nodeType === 3 ? '' : node.nodeName}"${node.nodeValue}"`);
    } else {
      const { mode, clonable, delegatesFocus, serializable, slotAssignment } = node;
      const details =
        node.nodeType === 1
          ? Array.from(node.attributes, (a) => `${a.prefix ?? ''}|${a.localName}=${a.value}`)
          : [mode && [mode, clonable, delegatesFocus, serializable, slotAssignment]];
      const namespace = node.nodeType === 1 ? node.namespaceURI.split('/').at(-1) : '';
      parts.push(`(${[namespace, node.nodeName, ...details].filter(Boolean).join(' ')}`);
      pending.push(')');
      for (let child = node.lastChild; child; child = child.previousSibling) pending.push(child);
      const hosted = node.nodeName === 'TEMPLATE' ? node.content : node.shadowRoot;
      if (hosted) pending.push(hosted);
    }
  }
  return parts.join(' ');
}

/** Lists what could run a script. It shares nothing with the sanitizer, and errs on the strict side. */
export function findUnsafe(root) {
  const ELEMENTS = /^(xhtml (script|iframe|frame|object|embed|base)|svg (script|use))$/;
  const LINKS =
    /^((xhtml (a|area)|svg a|MathML \S+) href|xhtml form action|xhtml (input|button) formaction)$/;
  const ANIMATIONS = /^svg (set|animate|animateTransform) attributeName$/;
  const found = [];
  const scopes = [root];
  for (const scope of scopes) {
    for (const element of scope.querySelectorAll('*')) {
      const kind = `${element.namespaceURI.split('/').at(-1)} ${element.localName}`;
      if (ELEMENTS.test(kind)) found.push(kind);
      for (const { localName, value } of element.attributes) {
        const place = `${kind} ${localName}`;
        const isScriptURL = URL.canParse(value) && new URL(value).protocol === 'javascript:';
        if (
          (localName.startsWith('on') && localName in element) ||
          (LINKS.test(place) && isScriptURL) ||
          (ANIMATIONS.test(place) && /^href$|:href(:|$)/.test(value))
        ) {
          found.push(place);
        }
      }
      const hosted = kind === 'xhtml template' ? element.content : element.shadowRoot;
      if (hosted) scopes.push(hosted);
    }
  }
  return found;
}
