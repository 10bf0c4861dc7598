import { getAttributeValue } from '../../dom/algorithms/attributes';
import type { Element } from '../../dom/element';
import { ID, STORE } from '../../dom/slots';
import * as Known from '../../native/generated/names';
import { asciiLowercase } from '../../native/names';
import type { Reflection } from './reflect';
import { nullableString, string } from './strings';

// https://html.spec.whatwg.org/#limited-to-only-known-values
/** In the keywords, `a=b` makes `a` another spelling of `b`. */
export function enumerated(keywords: string, missing: string | null, invalid: string): Reflection {
  let canonical: Map<string, string> | undefined;
  return {
    get(element, attribute) {
      const value = attribute.read(element);
      if (value === null) return missing;
      canonical ??= new Map(
        keywords.split(' ').map((entry) => {
          const [spelling, keyword = spelling] = entry.split('=');
          return [spelling, keyword];
        }),
      );
      return canonical.get(asciiLowercase(value)) ?? invalid;
    },
    set: (missing === null ? nullableString() : string()).set,
  };
}

/** An attribute's value in lower case, to compare with keywords. */
export function keywordOf(element: Element, name: string): string | null {
  const value = getAttributeValue(element, name);
  return value === null ? null : asciiLowercase(value);
}

export function command(): Reflection {
  const builtIn = enumerated(
    'toggle-popover show-popover hide-popover close request-close show-modal',
    '',
    '',
  );
  return {
    get(element, attribute) {
      const value = attribute.read(element);
      return value?.startsWith('--') ? value : builtIn.get(element, attribute);
    },
    set: builtIn.set,
  };
}

/** A button with no valid `type` submits, unless it has a command or is a select's child. */
export function defaultButtonType(button: Element): string {
  const store = button[STORE];
  const id = button[ID];
  const hasOtherJob =
    store.findAttribute(id, Known.COMMAND) >= 0 ||
    store.findAttribute(id, Known.COMMANDFOR) >= 0 ||
    store.htmlName(store.parent(id)) === Known.SELECT;
  return hasOtherJob ? 'button' : 'submit';
}

// https://html.spec.whatwg.org/#dom-button-type
export function buttonType(): Reflection {
  const stated = enumerated('submit reset button', '', '');
  return {
    get: (element, attribute) => stated.get(element, attribute) || defaultButtonType(element),
    set: stated.set,
  };
}
