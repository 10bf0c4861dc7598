import { startChild } from '../../harness/child.mjs';
import { SUBJECT, versionOf } from '../../harness/libraries.mjs';
import { pinnedTo } from '../../harness/pinning.mjs';
import { findPythonPackage, startPythonChild } from '../../harness/python.mjs';
import { megabytesOf, NODE_FLAGS, takeTurns } from '../../harness/rounds.mjs';

/**
 * @typedef {import('../../harness/rounds.mjs').Rate & { name: string, peer?: string, differing: string[] }}
 *   Standing `peer` is a peer's version; `differing` names the inputs that it answers differently
 *
 * @typedef {Pick<import('./index.mjs').Contest, 'name' | 'title' | 'reference' | 'ratios'>
 *   & { inputCount: number, entrants: Standing[], absent: Record<string, string> }}
 *   ContestResult `absent` tells by name what an entrant that did not run needs
 */

/**
 * @param {import('./index.mjs').Entrant} entrant
 * @param {import('../../../__test__/support/pages.mjs').Page[]} inputs
 * @returns {{ needs?: string, peer?: string, child?: import('../../harness/child.mjs').Child }}
 */
function enter({ module, cores, pythonScript }, inputs) {
  if (pythonScript) {
    const peer = findPythonPackage(module);
    if (!peer)
      return { needs: `the package ${module} in python3, or in the one that PYTHON names` };
    return { peer, child: startPythonChild(pythonScript, inputs) };
  }
  const launcher = cores ? pinnedTo(cores) : [];
  if (!launcher) return { needs: 'taskset and that many cores' };
  const peer = module.startsWith(SUBJECT) ? undefined : versionOf(module);
  return { peer, child: startChild('contest', NODE_FLAGS, launcher) };
}

/**
 * @param {import('./index.mjs').Contest} contest
 * @param {import('../../options.mjs').Options} options
 * @returns {Promise<ContestResult>}
 */
export async function measureContest(contest, { rounds, pageLimit }) {
  const inputs = contest.loadInputs(pageLimit);
  const megabytes = megabytesOf(inputs);
  const [runners, absent] = [[], {}];
  try {
    for (const entrant of contest.entrants) {
      const { needs, ...runner } = enter(entrant, inputs);
      if (needs) absent[entrant.name] = needs;
      else runners.push({ name: entrant.name, megabytes, ...runner });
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
    return { name, title, reference, ratios, inputCount: inputs.length, entrants, absent };
  } finally {
    await Promise.all(runners.map(({ child }) => child.stop()));
  }
}
