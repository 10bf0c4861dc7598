// The first step of `.ci/run`. Without the suites, that would fail only after all of its builds.

import { absentSuites } from './suites.mjs';

const absent = absentSuites();
if (absent.length > 0) {
  console.error(`.ci/run needs two public test suites, which are not in this repository.

${absent.join('\n')}

Put them in that folder, or set FLEETDOM_SUITES to the folder that has them.
To test without them, run \`npm test\` with CI unset: it skips the tests that read them.`);
  process.exitCode = 1;
}
