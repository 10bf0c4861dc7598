// What a click does to the elements that are not part of forms.

import { setAttributeValue } from '../dom/algorithms/attributes';
import type { Element } from '../dom/element';
import { ID, STORE } from '../dom/slots';
import { wrap } from '../dom/wrappers';
import * as Known from '../native/generated/names';
import { registerActivation, type ActivationBehavior } from '../dom/events/activation';
import { isSummaryForParent } from './summary';

/**
 * Nothing navigates. A link still needs a behaviour, so that in `<button><a href=x>` a click on the
 * link does not activate the button.
 */
const link: ActivationBehavior = {
  appliesTo: (element) => element[STORE].findAttribute(element[ID], Known.HREF) >= 0,
  activate() {},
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
