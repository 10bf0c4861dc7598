import type {
  CustomElementRegistry,
  CustomStateSet,
  ElementInternals,
} from '../html/custom-elements';
import { loadCustomElements } from '../html/load-custom-elements';
import { addWindowInterfaces, addWindowMembers } from './lazy-members';
import { DOCUMENT } from './window';

declare module './window' {
  interface Window {
    readonly customElements: CustomElementRegistry;
    CustomElementRegistry: typeof CustomElementRegistry;
    CustomStateSet: typeof CustomStateSet;
    ElementInternals: typeof ElementInternals;
  }
}

addWindowInterfaces('CustomElementRegistry CustomStateSet ElementInternals', loadCustomElements);
addWindowMembers({ customElements: (window) => loadCustomElements().registryOf(window[DOCUMENT]) });
