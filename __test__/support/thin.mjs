import assert from 'node:assert/strict';

const step = Number(process.env.FLEETDOM_PAGE_STEP ?? 1);
assert.ok(Number.isInteger(step) && step > 0, 'FLEETDOM_PAGE_STEP must be a positive integer');

/** All of the pages, or those that a run with little time takes for a slow comparison. */
export const thin = (pages) => pages.filter((_, index) => index % step === 0);
