import { extract, parseHTML, parseHTMLAsync } from 'fleetdom';
import { extractMany } from 'fleetdom/batch';
import { serve } from '../../harness/child.mjs';
import { listPages, readPage } from '../../../__test__/support/pages.mjs';

/** The others are cut from a page's body, at 1 to 32 KB, so that the run takes minutes. */
const WHOLE_PAGE_STEP = 100;
const PARSES_IN_FLIGHT = 8;
/** Each batch has a schema and threads of its own. */
const PAGES_PER_BATCH = 2000;
const READINGS_PER_SAMPLE = 100;

/** As bytes, so that the pages do not set the pace of V8's collector. */
const pages = listPages().map((name) => Buffer.from(readPage(name)));
const bodyStarts = pages.map((page) => Math.max(page.indexOf('<body'), 0));

/**
 * A real page, after an element whose tag, attribute, class and text no other page has. Half are
 * strings and half are bytes.
 * @param {number} number
 * @returns {string | Buffer}
 */
function pageAt(number) {
  const isWhole = number % WHOLE_PAGE_STEP === 0;
  const which = (isWhole ? number / WHOLE_PAGE_STEP : number) % pages.length;
  const [page, start] = [pages[which], bodyStarts[which]];
  const length = 1024 * 32 ** ((number % 97) / 96);
  const mark = `<x-tag-${number} data-name-${number} class="mark class-${number}">${number}</x-tag-${number}>`;
  const bytes = Buffer.concat([
    Buffer.from(mark),
    isWhole ? page : page.subarray(start, start + length),
  ]);
  return number % 7 < 3 ? bytes : bytes.toString();
}

/**
 * Queries and edits by names that are new each time, so that an unbounded cache would grow.
 * @param {import('fleetdom').Document} document
 * @param {number} number
 * @returns {boolean} whether the answers were right
 */
function use(document, number) {
  const mark = document.querySelector(`x-tag-${number}.class-${number}[data-name-${number}]`);
  for (const link of document.querySelectorAll('a[href]')) link.setAttribute(`data-${number}`, '');
  document.querySelector('script, img')?.remove();
  mark.append(document.createElement(`y-tag-${number}`));
  mark.insertAdjacentHTML('beforeend', `<z-tag-${number} id=id-${number}>!`);
  mark.classList.add(`added-${number}`);
  const answers = [
    document.getElementById(`id-${number}`).parentNode.textContent,
    document.getElementsByClassName(`added-${number}`)[0].textContent,
    document.evaluate(`string(//x-tag-${number})`, document).stringValue,
    extract(document, { [`field${number}`]: `.class-${number}` })[`field${number}`],
  ];
  return (
    answers.every((text) => text === `${number}!`) && mark.outerHTML.includes(`added-${number}`)
  );
}

/** @type {(from: number, to: number) => Generator<{ source: string, content: string | Buffer }>} */
function* inputsBetween(from, to) {
  for (let number = from; number < to; number++)
    yield { source: `page-${number}`, content: pageAt(number) };
}

/** @type {Record<string, (count: number, note: (isRight: boolean) => void) => unknown>} */
const PATHS = {
  // It never lets the event loop turn, so no finalizer can help it.
  sync(count, note) {
    for (let number = 0; number < count; number++) note(use(parseHTML(pageAt(number)), number));
  },
  async async(count, note) {
    let next = 0;
    const work = async () => {
      for (let number; (number = next++) < count;) {
        const { signal } = number % 2 === 0 ? new AbortController() : {};
        note(use(await parseHTMLAsync(pageAt(number), { signal }), number));
      }
    };
    await Promise.all(Array.from({ length: PARSES_IN_FLIGHT }, work));
  },
  async batch(count, note) {
    for (let from = 0; from < count; from += PAGES_PER_BATCH) {
      const inputs = inputsBetween(from, Math.min(from + PAGES_PER_BATCH, count));
      const schema = {
        mark: `.mark, .class-${from}`,
        links: [{ selector: 'a[href]', value: 'href' }],
        heading: { xpath: `//h1 | //x-none-${from}`, value: 'renderedText' },
      };
      for await (const { source, data } of extractMany(inputs, schema))
        note(source === `page-${data?.mark}`);
    }
  },
};

serve(async ({ path, count, sampleCount }) => {
  const step = Math.ceil(count / (sampleCount * READINGS_PER_SAMPLE));
  const readings = Array.from({ length: sampleCount }, () => []);
  let [done, right] = [0, 0];
  await PATHS[path](count, (isRight) => {
    if (done % step === 0)
      readings[Math.floor((done * sampleCount) / count)].push(process.memoryUsage.rss() / 1e6);
    done++;
    if (isRight) right++;
  });
  return { readings, isRight: right === count };
});
