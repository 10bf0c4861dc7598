// Runs scenarios of ui/ on one DOM, and prints their results as JSON. Libraries keep the globals that
// they find when they load, so each DOM needs a process of its own.
//
//   node __test__/libraries/run-scenarios.mjs jsdom vue lit

import { DOMS } from './doms.mjs';

const [domName, ...names] = process.argv.slice(2);
const dom = await DOMS[domName]();
const window = dom.open('<!doctype html><html lang="en"><title>Harbour</title>');
dom.install(window);

const uncaught = [];
window.addEventListener('error', ({ error }) => uncaught.push(error?.stack));

const results = {};
for (const name of names) {
  try {
    const { default: scenario } = await import(`./ui/${name}.mjs`);
    results[name] = { result: await scenario(), errors: uncaught.splice(0) };
  } catch (error) {
    results[name] = { errors: [error.stack, ...uncaught.splice(0)] };
  }
  document.body.replaceChildren();
  for (const style of document.querySelectorAll('style')) style.remove();
}
await dom.close(window);
console.log(JSON.stringify(results, null, 2));
