import { SUBJECT } from '../../harness/libraries.mjs';
import { table, verdict } from '../../harness/table.mjs';

/** @type {(timing: import('./measure.mjs').Timing) => string} */
function cell({ milliseconds, isRight }) {
  const time = milliseconds < 100 ? milliseconds.toPrecision(3) : milliseconds.toFixed(0);
  return isRight ? time : `${time} (answer differs)`;
}

/**
 * @param {import('./measure.mjs').TestingCosts} costs
 * @returns {string[]}
 */
export function testingSections({ versions, tasks }) {
  const names = Object.keys(versions);
  const rows = tasks.map(({ title, timesJsdom = 1, doms }) => {
    const ratioTo = (name) => doms[name].milliseconds / doms[SUBJECT].milliseconds;
    const isMet = names.every((name) => ratioTo(name) >= 1) && ratioTo('jsdom') >= timesJsdom;
    const target = timesJsdom > 1 ? `fastest, ${timesJsdom} times jsdom` : 'fastest';
    const cells = names.map((name) => cell(doms[name]));
    return [title, ...cells, ratioTo('jsdom').toFixed(1), target + verdict(isMet)];
  });
  const columns = names.map((name) => `${name} ${versions[name]}`);
  return [table([['Testing, ms', ...columns, 'times jsdom', 'target'], ...rows])];
}
