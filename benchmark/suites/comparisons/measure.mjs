import { startChild } from '../../harness/child.mjs';
import { SUBJECT, versionOf } from '../../harness/libraries.mjs';
import { pinnedTo } from '../../harness/pinning.mjs';
import { findPythonPackage, startPythonChild } from '../../harness/python.mjs';
import { megabytesOf, NODE_FLAGS, timeInterleaved } from '../../harness/rounds.mjs';

/**
 * @typedef {import('../../harness/rounds.mjs').Rate & { name: string, peer?: string, differing: string[] }}
 *   CandidateResult `peer` is a peer's version; `differing` names the inputs that it answers differently
 *
 * @typedef {Pick<import('./index.mjs').Comparison, 'name' | 'title' | 'reference' | 'ratios'>
 *   & { inputCount: number, candidates: CandidateResult[], absent: Record<string, string> }}
 *   ComparisonResult `absent` tells by name what a candidate that did not run needs
 */

/**
 * @param {import('./index.mjs').Candidate} candidate
 * @param {import('../../../__test__/support/pages.mjs').Page[]} inputs
 * @returns {{ needs?: string, peer?: string, child?: import('../../harness/child.mjs').Child }}
 */
function startCandidate({ module, cores, pythonScript }, inputs) {
  if (pythonScript) {
    const peer = findPythonPackage(module);
    if (!peer)
      return { needs: `the package ${module} in python3, or in the one that PYTHON names` };
    return { peer, child: startPythonChild(pythonScript, inputs) };
  }
  const launcher = cores ? pinnedTo(cores) : [];
  if (!launcher) return { needs: 'taskset and that many cores' };
  const peer = module.startsWith(SUBJECT) ? undefined : versionOf(module);
  return { peer, child: startChild('comparisons/child', NODE_FLAGS, launcher) };
}

/**
 * @param {import('./index.mjs').Comparison} comparison
 * @param {import('../../options.mjs').Options} options
 * @returns {Promise<ComparisonResult>}
 */
export async function measureComparison(comparison, { rounds, pageLimit }) {
  const inputs = comparison.loadInputs(pageLimit);
  const megabytes = megabytesOf(inputs);
  const [runners, absent] = [[], {}];
  try {
    for (const candidate of comparison.candidates) {
      const { needs, ...runner } = startCandidate(candidate, inputs);
      if (needs) absent[candidate.name] = needs;
      else runners.push({ name: candidate.name, megabytes, ...runner });
    }
    // Nothing is timed here, so all may run at once.
    const digests = await Promise.all(
      runners.map(({ name, child }) =>
        child.ask({ command: 'answer', comparison: comparison.name, name, pageLimit }),
      ),
    );
    const expected = digests[runners.findIndex(({ name }) => name === comparison.reference)];
    const rates = await timeInterleaved(runners, rounds);
    const candidates = runners.map(({ name, peer }, candidate) => ({
      name,
      peer,
      ...rates[name],
      differing: inputs
        .filter((_, input) => digests[candidate][input] !== expected[input])
        .map((input) => input.name),
    }));
    const { name, title, reference, ratios } = comparison;
    return { name, title, reference, ratios, inputCount: inputs.length, candidates, absent };
  } finally {
    await Promise.all(runners.map(({ child }) => child.stop()));
  }
}
