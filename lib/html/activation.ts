// What a click does to the elements that are not part of forms.

import { getAttributeValue, setAttributeValue } from '../dom/algorithms/attributes';
import type { Element } from '../dom/element';
import { ID, STORE } from '../dom/slots';
import { wrap } from '../dom/wrappers';
import * as Known from '../native/generated/names';
import { registerActivation, type ActivationBehavior } from '../dom/events/activation';
import { browsingContextOf } from './browsing-context';
import { isSummaryForParent } from './summary';
import { parseURLFor } from './urls';

// https://html.spec.whatwg.org/#following-hyperlinks-2
function follow(link: Element): void {
  const context = browsingContextOf(link);
  if (context === undefined || getAttributeValue(link, 'download') !== null) return;
  const target = getAttributeValue(link, 'target') ?? '';
  const url = parseURLFor(link, getAttributeValue(link, 'href'));
  if (url !== null && /^(_self|_parent|_top|)$/i.test(target)) context.navigate(url.href);
}

const link: ActivationBehavior = {
  appliesTo: (element) => element[STORE].findAttribute(element[ID], Known.HREF) >= 0,
  activate: follow,
};

registerActivation('a', link);
registerActivation('area', link);

registerActivation('summary', {
  activate(summary) {
    const store = summary[STORE];
    if (!isSummaryForParent(store, summary[ID])) return;
    const parent = store.parent(summary[ID]);
    const isOpen = store.findAttribute(parent, Known.OPEN) >= 0;
    setAttributeValue(wrap<Element>(store, parent), 'open', isOpen ? null : '');
  },
});
