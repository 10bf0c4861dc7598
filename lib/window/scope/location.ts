// https://html.spec.whatwg.org/#the-location-interface

import { documentBaseURL, encodingParseURL } from '../../dom/algorithms/base-url';
import { toUSVString } from '../../html/conversions';
import { requireArguments } from '../../webidl/conversions';
import { domException } from '../../webidl/exceptions';
import { Location } from '../location';
import { splitFragment, type SessionHistory } from './session-history';

const PARTS = ['protocol', 'host', 'hostname', 'port', 'pathname', 'search'] as const;

export function createLocation(session: SessionHistory): Location {
  const state = session.documentState;
  let parsed = new URL(state.url);
  const current = (): URL => (parsed.href === state.url ? parsed : (parsed = new URL(state.url)));

  function navigate(value: unknown, replaces: boolean): void {
    const text = toUSVString(value);
    const url = encodingParseURL(text, documentBaseURL(state), state.encoding);
    if (url === null) throw domException('SyntaxError', `'${text}' is not a valid URL.`);
    session.navigate(url.href, replaces);
  }

  const members = {
    get href() {
      return state.url;
    },
    set href(value) {
      navigate(value, false);
    },
    get origin() {
      return current().origin;
    },
    get hash() {
      return current().hash;
    },
    set hash(value) {
      const text = toUSVString(value);
      const url = new URL(state.url);
      // The empty string would take the fragment away, where it should leave an empty one.
      url.hash = text.startsWith('#') ? text : `#${text}`;
      if (splitFragment(url.href)[1] !== (splitFragment(state.url)[1] || '#'))
        session.navigate(url.href);
    },
    assign(url: unknown) {
      requireArguments(arguments.length, 1, 'assign');
      navigate(url, false);
    },
    replace(url: unknown) {
      requireArguments(arguments.length, 1, 'replace');
      navigate(url, true);
    },
    reload: () => session.reload(),
    toString: () => state.url,
  };
  // Unlike a browser's, they are configurable, so that a test can spy on `assign` or `reload`.
  const location = Object.create(Location.prototype, Object.getOwnPropertyDescriptors(members));
  for (const part of PARTS) {
    Object.defineProperty(location, part, {
      get: () => current()[part],
      set(value: unknown) {
        const text = toUSVString(value);
        if (part === 'protocol' && !/^[a-z][a-z\d+.-]*(:|$)/i.test(text.replace(/[\t\n\r]/g, '')))
          throw domException('SyntaxError', `'${text}' is not a valid scheme.`);
        const url = new URL(state.url);
        url[part] = text;
        session.navigate(url.href);
      },
      enumerable: true,
      configurable: true,
    });
  }
  return location;
}
