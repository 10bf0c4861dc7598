import { askFreshChild } from '../../harness/child.mjs';

/**
 * @typedef {object} LongStreams
 * @property {number} targetMegabytes
 * @property {{ name: string, megabytes: number, peakMegabytes: number, isRight: boolean }[]} streams
 */

const CLASSES = ['SAXParser', 'RewritingStream', 'XMLSAXParser'];
const STREAM_MEGABYTES = 2000;
const TARGET_MEGABYTES = 150;

/**
 * Passes one long document through each stream class. Nothing is timed, so all run at once.
 * @param {import('../../options.mjs').Options} options
 * @returns {Promise<LongStreams>}
 */
export async function measureLongStreams({ pageLimit = Infinity }) {
  const megabytes = Math.min(STREAM_MEGABYTES, pageLimit);
  const streams = await Promise.all(
    CLASSES.map(async (name) => ({
      name,
      ...(await askFreshChild('streams/child', { name, megabytes })),
    })),
  );
  return { targetMegabytes: TARGET_MEGABYTES, streams };
}
