import { createHash } from 'node:crypto';

/**
 * Runs in Node and, as source text, in Chromium.
 * @param {import('../inputs/workloads/workload.mjs').Task} task
 * @param {any} api
 * @param {string} html
 * @returns {string} all that the task emits, as JSON, which keeps lone surrogates apart
 */
export function collectAnswer(task, api, html) {
  /** @type {unknown[]} */
  const results = [];
  task(api, html, (result) => results.push(result));
  return JSON.stringify(results);
}

/**
 * @param {string} answer
 * @returns {string}
 */
export function digest(answer) {
  return createHash('sha256').update(answer).digest('base64');
}
