import { askFreshChild } from '../../harness/child.mjs';
import { launchChromium } from '../../../__test__/support/chromium.mjs';
import { collectAnswer, digest } from '../../harness/digest.mjs';
import { shareOf } from '../../harness/libraries.mjs';

/**
 * @typedef {import('../../inputs/workloads/workload.mjs').Workload} Workload
 *
 * @typedef {object} Agreement
 * @property {string} name the workload's
 * @property {Record<string, number>} inputCounts by library
 * @property {Record<string, string[]>} differing by library, the inputs it answers differently
 *
 * @typedef {{ reference: string, workloads: Agreement[] }} Answers
 */

/**
 * @param {import('playwright-core').Browser} browser
 * @param {Workload} workload
 * @param {import('../../../__test__/support/pages.mjs').Page[]} inputs
 * @returns {Promise<string[]>}
 */
async function digestsInChromium(browser, workload, inputs) {
  const tab = await browser.newPage({ offline: true });
  for (const path of workload.referenceScripts ?? []) await tab.addScriptTag({ path });
  await tab.addScriptTag({
    content: `window.answer = (html) => (${collectAnswer})(${workload.reference}, window, html);`,
  });
  const digests = [];
  for (const { html } of inputs) {
    digests.push(digest(await tab.evaluate((text) => window.answer(text), html)));
  }
  await tab.close();
  return digests;
}

/**
 * @param {import('playwright-core').Browser} browser
 * @param {Workload} workload
 * @param {import('../../options.mjs').Options} options
 * @returns {Promise<Agreement>}
 */
async function checkWorkload(browser, workload, { libraries, pageLimit, isAbridged }) {
  const inputs = workload.loadInputs(pageLimit);
  const candidates = libraries.filter((library) => library in workload.tasks);
  // Nothing is timed here, so all may run at once.
  const [expected, ...digests] = await Promise.all([
    digestsInChromium(browser, workload, inputs),
    ...candidates.map((library) =>
      askFreshChild('answers/child', { library, workload: workload.name, pageLimit, isAbridged }),
    ),
  ]);
  const answered = inputs.map(({ name }, input) => ({ name, answer: expected[input] }));
  const differing = candidates.map((library, candidate) => [
    library,
    shareOf(answered, library, isAbridged)
      .filter(({ answer }, input) => digests[candidate][input] !== answer)
      .map(({ name }) => name),
  ]);
  return {
    name: workload.name,
    inputCounts: Object.fromEntries(candidates.map((library, at) => [library, digests[at].length])),
    differing: Object.fromEntries(differing),
  };
}

/**
 * Compares every string that each library emits with Chromium's, input by input.
 * @param {Workload[]} workloads
 * @param {import('../../options.mjs').Options} options
 * @returns {Promise<Answers>}
 */
export async function checkAnswers(workloads, options) {
  const browser = await launchChromium();
  try {
    const agreements = [];
    for (const workload of workloads.filter(({ reference }) => reference)) {
      agreements.push(await checkWorkload(browser, workload, options));
    }
    return { reference: `Chromium ${browser.version()}`, workloads: agreements };
  } finally {
    await browser.close();
  }
}
