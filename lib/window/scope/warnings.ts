// What a browser would do and a window cannot. A program that relies on it would go wrong silently.

const given = new Set<string>();

/** A process warning, since many test suites fail on any call of the console. */
function warnOnce(code: string, message: string): void {
  if (given.has(code)) return;
  given.add(code);
  process.emitWarning(`${message} This is reported only once.`, { code });
}

export function warnOfNavigation(what: string): void {
  warnOnce('FLEETDOM_NAVIGATION', `fleetdom loads no other document, so it ignored ${what}.`);
}

export function warnOfScript(): void {
  warnOnce('FLEETDOM_SCRIPT', 'fleetdom runs no strings as code, so it ignored a timer with one.');
}
