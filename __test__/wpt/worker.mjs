// Plays the browser for one test: runs the scripts of the parsed page in order, then fires `load`.

import { runInThisContext } from 'node:vm';
import { parentPort, workerData } from 'node:worker_threads';
import { supplyFrames } from './frames.mjs';
import { adoptWindow } from './global.mjs';
import { LIBRARIES } from './libraries.mjs';
import { supplyRequests } from './requests.mjs';
import { findScripts, readScript } from './scripts.mjs';

const { test, root, library } = workerData;
const { url } = test;
const { openWindow, firesLoad } = await LIBRARIES[library]();
const window = openPage();
const { document, Event } = window;

const SUBTEST_STATUSES = ['Passed', 'Failed', 'Timed out', 'Not run', 'Precondition failed'];
const HARNESS_STATUSES = [null, 'Error', 'Timed out', 'Precondition failed'];

let isHarnessReady = false;

function openPage() {
  try {
    return openWindow(test, url);
  } catch (error) {
    // A DOMException loses its message on the way to the main thread.
    throw new Error(String(error), { cause: error });
  }
}

function fire(target, type, init = {}, fields = {}) {
  target.dispatchEvent(Object.assign(new Event(type, init), fields));
}

function reportUncaught(error) {
  const message = String(error);
  if (isHarnessReady) fire(window, 'error', { cancelable: true }, { error, message });
  else parentPort.postMessage({ subtests: [], error: message });
}

function connectHarness() {
  const { setup, add_completion_callback: onCompletion, timeout } = window;
  setup({ output: false, explicit_timeout: true });
  onCompletion((subtests, { status, message }) => {
    parentPort.postMessage({
      subtests: subtests.map(({ name, status, message }) => ({
        name: String(name),
        failure: status === 0 ? null : String(message ?? SUBTEST_STATUSES[status]),
      })),
      error: status === 0 ? null : String(message ?? HARNESS_STATUSES[status]),
    });
  });
  // With nothing left to run, whatever the test waits for will never come.
  process.once('beforeExit', () => timeout());
  // A test that polls keeps the loop alive. The clock starts once the scripts have run.
  setImmediate(() => setTimeout(timeout, 6000).unref());
  isHarnessReady = true;
}

function runScript(script) {
  const { source, filename, pathname } = readScript(script, url, root);
  runInThisContext(source, { filename });
  if (pathname === '/resources/testharness.js') connectHarness();
}

function finishLoading() {
  fire(document, 'DOMContentLoaded', { bubbles: true });
  fire(window, 'load');
}

const scripts = findScripts(document);
const bodyOnload = document.body?.getAttribute('onload');

adoptWindow(window);
process.on('uncaughtException', reportUncaught);
process.on('unhandledRejection', (reason) => fire(window, 'unhandledrejection', {}, { reason }));
if (bodyOnload) window.onload = new Function('event', bodyOnload);
const page = { path: test.path, url, root, openWindow };
const loadFrames = supplyFrames(window, page);
supplyRequests(page);

loadFrames();
for (const script of scripts) {
  try {
    runScript(script);
  } catch (error) {
    reportUncaught(error);
  }
}
setTimeout(loadFrames);
if (!firesLoad) setTimeout(finishLoading);
