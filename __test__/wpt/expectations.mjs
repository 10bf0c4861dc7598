// Which tests run, which of them fleetdom fails, and why. Each file in expectations/ has one area.
//
// `PATHS` are the area's folders or files, and `SKIPPED_FOLDERS` are not run or counted, for any
// library. In `EXPECTED_FAILURES`, `files` are tests that cannot pass as a whole. `subtests` maps a
// file to the names that fail in it; every subtest that a name matches must fail. `*` in a string
// matches anything, and a name may be a regular expression. `(harness)` names an error outside any
// subtest. An entry that is not needed fails the run.

import { readdirSync } from 'node:fs';

const folder = new URL('expectations/', import.meta.url);
const areas = await Promise.all(
  readdirSync(folder)
    .sort()
    .map((name) => import(new URL(name, folder))),
);

export const DEFAULT_PATHS = areas.flatMap((area) => area.PATHS);
export const SKIPPED_FOLDERS = areas.flatMap((area) => area.SKIPPED_FOLDERS ?? []);
export const EXPECTED_FAILURES = areas.flatMap((area) => area.EXPECTED_FAILURES);
