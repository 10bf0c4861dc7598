import { startChild } from '../child.mjs';
import { SUBJECT, versionOf } from '../libraries.mjs';
import { pinnedTo } from '../pinning.mjs';
import { megabytesOf, NODE_FLAGS, takeTurns } from '../turns.mjs';

/**
 * @typedef {import('../turns.mjs').Rate & { name: string, peer?: string, differing: string[] }}
 *   Standing `peer` is a peer's version; `differing` names the inputs that it answers differently
 *
 * @typedef {Pick<import('../contests/index.mjs').Contest, 'name' | 'title' | 'reference' | 'ratios'>
 *   & { inputCount: number, entrants: Standing[], unpinned: string[] }} ContestResult
 */

/**
 * @param {import('../contests/index.mjs').Contest} contest
 * @param {import('../options.mjs').Options} options
 * @returns {Promise<ContestResult>}
 */
export async function measureContest(contest, { rounds, pageLimit }) {
  const inputs = contest.loadInputs(pageLimit);
  const megabytes = megabytesOf(inputs);
  const [runners, unpinned] = [[], []];
  try {
    for (const { name, module, cores } of contest.entrants) {
      const launcher = cores ? pinnedTo(cores) : [];
      const peer = module.startsWith(SUBJECT) ? undefined : versionOf(module);
      if (launcher === undefined) unpinned.push(name);
      else
        runners.push({ name, peer, megabytes, child: startChild('contest', NODE_FLAGS, launcher) });
    }
    // Nothing is timed here, so all may run at once.
    const digests = await Promise.all(
      runners.map(({ name, child }) =>
        child.ask({ command: 'answer', contest: contest.name, name, pageLimit }),
      ),
    );
    const expected = digests[runners.findIndex(({ name }) => name === contest.reference)];
    const rates = await takeTurns(runners, rounds);
    const entrants = runners.map(({ name, peer }, entrant) => ({
      name,
      peer,
      ...rates[name],
      differing: inputs
        .filter((_, input) => digests[entrant][input] !== expected[input])
        .map((input) => input.name),
    }));
    const { name, title, reference, ratios } = contest;
    return { name, title, reference, ratios, inputCount: inputs.length, entrants, unpinned };
  } finally {
    await Promise.all(runners.map(({ child }) => child.stop()));
  }
}
