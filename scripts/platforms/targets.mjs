// The platforms, by their folders under npm/.

/** The oldest glibc that a Linux binary may need: that of CentOS 7, and the least that Rust takes. */
export const GLIBC = '2.17';

/**
 * What each is built for outside the release workflow. That builds the Windows ones with MSVC, whose
 * libraries may be used only on Windows.
 * @type {Record<string, string>}
 */
export const TRIPLES = {
  'linux-x64-gnu': 'x86_64-unknown-linux-gnu',
  'linux-x64-musl': 'x86_64-unknown-linux-musl',
  'linux-arm64-gnu': 'aarch64-unknown-linux-gnu',
  'linux-arm64-musl': 'aarch64-unknown-linux-musl',
  'darwin-x64': 'x86_64-apple-darwin',
  'darwin-arm64': 'aarch64-apple-darwin',
  'win32-x64-msvc': 'x86_64-pc-windows-gnullvm',
  'win32-arm64-msvc': 'aarch64-pc-windows-gnullvm',
};

/** @type {(target: string) => string} */
export const binaryOf = (target) => `npm/${target}/fleetdom.${target}.node`;

/**
 * Those that the command line names, or all.
 * @type {(known: string[]) => string[]}
 */
export function chosenOf(known) {
  const named = process.argv.slice(2);
  const unknown = named.find((name) => !known.includes(name));
  if (unknown === undefined) return named.length > 0 ? named : known;
  console.error(`There is no platform ${unknown}. They are ${known.join(', ')}.`);
  process.exit(2);
}
