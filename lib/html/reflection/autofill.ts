import { stripAndCollapseWhitespace } from '../../dom/algorithms/tokens';
import { ID, STORE } from '../../dom/slots';
import * as Known from '../../native/generated/names';
import { asciiLowercase } from '../../native/names';
import { keywordOf } from './keywords';
import type { Reflection } from './reflect';
import { string } from './strings';

let grammar: RegExp | undefined;

/** What may describe a control's contents: a field's name, with the qualifiers that it allows. */
function detailsGrammar(): RegExp {
  const general = [
    '((given|additional|family)-|nick|user)?name|honorific-(prefix|suffix)|organization(-title)?',
    '(new|current)-password|one-time-code|language|bday(-day|-month|-year)?|sex|url|photo',
    'street-address|address-(line[1-3]|level[1-4])|country(-name)?|postal-code',
    'cc-(((given|additional|family)-)?name|number|exp(-month|-year)?|csc|type)',
    'transaction-(currency|amount)',
  ].join('|');
  const contact =
    'email|impp|tel(-(country-code|national|area-code|local(-prefix|-suffix)?|extension))?';
  const field = `${general}|((home|work|mobile|fax|pager) )?(${contact})`;
  return new RegExp(`^((section-[^ ]* )?(shipping |billing )?(${field})( webauthn)?|webauthn)$`);
}

// https://html.spec.whatwg.org/#autofill-processing-model
/** A control's `autocomplete`, which is empty unless the whole attribute is valid. */
export function autofill(): Reflection {
  return {
    get(element, attribute) {
      const value = stripAndCollapseWhitespace(asciiLowercase(attribute.read(element) ?? ''));
      if (value !== 'on' && value !== 'off')
        return (grammar ??= detailsGrammar()).test(value) ? value : '';
      const isInput = element[STORE].htmlName(element[ID]) === Known.INPUT;
      return isInput && keywordOf(element, 'type') === 'hidden' ? '' : value;
    },
    set: string().set,
  };
}
