import { EXPECTED_FAILURES } from './expectations.mjs';

/** The name under which an error outside any subtest is reported and expected. */
const HARNESS = '(harness)';

function toRegExp(pattern) {
  if (pattern instanceof RegExp) return pattern;
  const parts = pattern.split('*').map((part) => part.replace(/[^\w\s]/g, '\\$&'));
  return new RegExp(`^${parts.join('.*')}$`, 's');
}

const entries = EXPECTED_FAILURES.flatMap(({ reason, files = [], subtests = {} }) => [
  ...files.map((file) => ({ reason, file: toRegExp(file), pattern: null })),
  ...Object.entries(subtests).flatMap(([file, patterns]) =>
    patterns.map((pattern) => ({ reason, file: toRegExp(file), pattern, name: toRegExp(pattern) })),
  ),
]);

/** Sorts a test's results into excused failures and surprises, each `{ name, message }`. */
export function classify({ id, path, group }, { subtests, error }, hasExpectations) {
  const results = error === null ? subtests : [{ name: HARNESS, failure: error }, ...subtests];
  const own = entries.filter(({ file }) => hasExpectations && (file.test(id) || file.test(path)));
  const wholeFile = own.find(({ pattern }) => pattern === null);
  const unused = new Set(own);
  const excused = [];
  const surprises = [];

  for (const { name, failure } of results) {
    const entry = own.find((candidate) => candidate.name?.test(name));
    unused.delete(entry);
    if (failure === null) {
      if (entry) surprises.push({ name, message: `Passes, but is listed: ${entry.reason}` });
    } else if (entry ?? wholeFile) {
      unused.delete(wholeFile);
      excused.push({ name, message: failure, reason: (entry ?? wholeFile).reason });
    } else {
      surprises.push({ name, message: failure });
    }
  }
  for (const { pattern, reason } of unused) {
    const message = `${pattern === null ? 'Passes' : 'Matches nothing'}, but is listed: ${reason}`;
    surprises.push({ name: String(pattern ?? '(file)'), message });
  }

  const passed = subtests.filter(({ failure }) => failure === null).length;
  const isPass = error === null && passed === subtests.length;
  return { id, group, isPass, passed, total: subtests.length, excused, surprises };
}
