// Parsing, sanitizing and serializing. Each peer has its default rules, which differ, so fleetdom
// runs both with its strict default and keeping all that is safe, which is more than either keeps.

import { createRequire } from 'node:module';
import { loadPages } from '../../../__test__/support/pages.mjs';

/** @typedef {import('./index.mjs').Task} Task */

const require = createRequire(import.meta.url);
/** DOMPurify is so slow that all get only every nth page. */
const STRIDE = 4;

/**
 * @param {(api: any) => (html: string) => string} setUp runs once, in the pass that is not timed
 * @returns {Task}
 */
function sanitizing(setUp) {
  let sanitize;
  return (api, html, emit) => {
    const output = (sanitize ??= setUp(api))(html);
    // Reading a character joins the pieces.
    emit(typeof output.at(-1));
    return output;
  };
}

/** @type {(name: string, config?: object) => import('./index.mjs').Candidate} */
const ours = (name, config) => ({
  name,
  module: 'fleetdom',
  task: sanitizing(({ Document, Sanitizer, serialize }) => {
    const sanitizer = new Sanitizer(config);
    return (html) => serialize(Document.parseHTML(html, { sanitizer }));
  }),
});

const [STRICT, LENIENT] = ['fleetdom', 'fleetdom, keeping all that is safe'];

/** @type {import('./index.mjs').Comparison} */
export const sanitize = {
  name: 'sanitize',
  title: 'Parse, sanitize and serialize',
  loadInputs: (limit) => loadPages(limit).filter((_, index) => index % STRIDE === 0),
  candidates: [
    ours(STRICT),
    ours(LENIENT, { comments: false }),
    {
      name: 'DOMPurify on jsdom',
      module: 'dompurify',
      task: sanitizing(({ default: createPurifier }) => {
        const { JSDOM, VirtualConsole } = require('jsdom');
        const { window } = new JSDOM('', { virtualConsole: new VirtualConsole() });
        const purifier = createPurifier(window);
        return (html) => purifier.sanitize(html, { WHOLE_DOCUMENT: true });
      }),
    },
    { name: 'sanitize-html', module: 'sanitize-html', task: sanitizing((api) => api.default) },
  ],
  reference: 'DOMPurify on jsdom',
  // All that the rules have in common. The tests compare the whole output with Chromium's.
  describe: (output) => `empty: ${output === ''}, scripts: ${/<script[ >]/.test(output)}`,
  ratios: [STRICT, LENIENT].flatMap((of) => [
    { of, to: 'DOMPurify on jsdom', target: 30 },
    { of, to: 'sanitize-html', target: 4 },
  ]),
};
