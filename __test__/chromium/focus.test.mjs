import assert from 'node:assert/strict';
import { browserTest, inBoth } from '../support/browser.mjs';
import { seeded } from '../support/index.mjs';

function documentWith(dom, markup) {
  const { document } = dom.createWindow?.() ?? dom;
  document.getSelection().removeAllRanges();
  document.body.setHTMLUnsafe(markup);
  return document;
}

/** The element `#x` of each case is asked to take focus. */
const CASES = `
  <div id=x>a</div>
  <div id=x tabindex=-1>a</div>
  <div id=x tabindex=" 2a">a</div>
  <div id=x tabindex=a>a</div>
  <a id=x>a</a>
  <a id=x href>a</a>
  <div contenteditable><a id=x href>a</a></div>
  <map name=m><area id=x href></map>
  <img usemap=#m width=9 height=9><map name=m><area id=x href shape=default></map>
  <button id=x disabled tabindex=0></button>
  <div id=x disabled tabindex=0>a</div>
  <fieldset disabled><input id=x></fieldset>
  <fieldset disabled><legend><input id=x></legend></fieldset>
  <fieldset><legend id=x>a</legend><input id=y></fieldset>
  <input id=x type=hidden tabindex=0>
  <input id=x type=checkbox>
  <input id=x readonly>
  <select id=x></select>
  <select><option id=x>a</select>
  <textarea id=x></textarea>
  <output id=x>a</output>
  <label id=x>a<input id=y></label>
  <label id=x tabindex=0>a<input id=y></label>
  <label id=x for=y>a</label><input id=y disabled>
  <label id=x for=y hidden>a</label><input id=y>
  <details><summary id=x>a</summary></details>
  <details open><summary></summary><summary id=x>a</summary></details>
  <details><summary></summary><input id=x></details>
  <details id=x></details>
  <dialog id=x open>a</dialog>
  <dialog><input id=x></dialog>
  <video id=x></video>
  <video id=x controls></video>
  <audio id=x controls></audio>
  <iframe id=x></iframe>
  <object id=x></object>
  <embed id=x>
  <canvas><button id=x></button></canvas>
  <div id=x contenteditable>a</div>
  <div id=x contenteditable=plaintext-only></div>
  <div id=x contenteditable=false>a</div>
  <div id=x contenteditable> <p><b>a</b></p></div>
  <div id=x contenteditable><p><br></p></div>
  <div contenteditable><p id=x>a</p></div>
  <div contenteditable><p id=x contenteditable>a</p></div>
  <div contenteditable><p contenteditable=false><b id=x contenteditable>a</b></p></div>
  <div inert><input id=x></div>
  <div hidden><input id=x></div>
  <div hidden style=display:block><input id=x></div>
  <div hidden=until-found><input id=x></div>
  <div style=display:contents><input id=x></div>
  <div style=visibility:hidden><input id=x></div>
  <div style=visibility:hidden><input id=x style=visibility:visible></div>
  <style>p > * { display: none }</style><p><input id=x></p>
  <input id=x style=opacity:0>
  <svg id=x></svg>
  <svg><a id=x href=a><text>a</text></a></svg>
  <svg><a id=x xlink:href=a><text>a</text></a></svg>
  <svg><rect id=x tabindex=0 width=9 height=9 /></svg>
  <math><mi id=x tabindex=0>a</mi></math>
  <p><template shadowrootmode=open></template><input id=x></p>
  <p><template shadowrootmode=open><b inert><slot></slot></b></template><input id=x></p>
  <p id=x><template shadowrootmode=open><input id=y></template></p>
  <p id=x tabindex=0><template shadowrootmode=open shadowrootdelegatesfocus>a</template></p>
  <p id=x><template shadowrootmode=open shadowrootdelegatesfocus><input disabled><b id=y tabindex=-1>a</b><input></template></p>
  <p id=x><template shadowrootmode=open shadowrootdelegatesfocus><input><input id=y autofocus></template></p>
  <p id=x><template shadowrootmode=open shadowrootdelegatesfocus><slot></slot></template><input id=y></p>
`
  .trim()
  .split(/\n\s*/);

function focusEach(dom, cases, open) {
  return cases.map((markup) => {
    const document = open(dom, markup);
    document.getElementById('x').focus();
    const { activeElement: active } = document;
    const { anchorNode, anchorOffset } = document.getSelection();
    const inner = active.shadowRoot?.activeElement?.id;
    return `${markup}: ${[active.id, inner, anchorNode?.nodeName, anchorOffset]}`;
  });
}

browserTest('the same elements take focus, and move the selection', async () => {
  assert.deepEqual(...(await inBoth(focusEach, CASES, documentWith)));
});

/** Some listeners move focus themselves. */
function focusAtRandom(dom, seed, makeRandom, open) {
  const random = makeRandom(seed);
  const shadow = (options, content) =>
    `<template shadowrootmode=open ${options}>${content}</template>`;
  const document = open(
    dom,
    `<main id=main><input id=a><button id=b></button><label id=c for=a></label>
    <div id=d tabindex=0>${shadow('', '<b id=e><slot id=f></slot></b><input id=g>')}<input id=h></div>
    <div id=i>${shadow('shadowrootdelegatesfocus', '<button id=j></button><button id=k></button>')}</div>
    <form id=form><input id=l required></form></main>`,
  );
  const main = document.getElementById('main');
  const roots = [document, ...['d', 'i'].map((id) => document.getElementById(id).shadowRoot)];
  const elements = roots.flatMap((root) => [...root.querySelectorAll('[id]')]);
  const matching = (selector) => elements.filter((it) => it.matches(selector)).map((it) => it.id);
  const log = [];
  let redirects = 0;
  for (const type of ['focus', 'blur', 'focusin', 'focusout']) {
    for (const root of [main, ...roots.slice(1)]) {
      const listener = ({ target, relatedTarget, bubbles, cancelable, isTrusted }) => {
        const ids = [target, relatedTarget, document.activeElement].map((it) => it?.id);
        log.push(`${type} ${[...ids, bubbles, cancelable, isTrusted]}`);
        if (redirects-- === 1) random.pick(elements).focus();
      };
      root.addEventListener(type, listener, true);
    }
  }
  const actions = [
    (element) => element.focus(),
    (element) => element.focus(),
    (element) => element.blur(),
    () => document.activeElement.blur(),
    () => document.getElementById('c').click(),
    () => document.getElementById('form').reportValidity(),
    () => main.moveBefore(random.pick([...main.children]), null),
  ];
  for (let step = 0; step < 60; step++) {
    const [action, element] = [random(actions.length), random.pick(elements)];
    redirects = random(3) === 0 ? 1 + random(5) : 0;
    log.push(`action ${action} on ${element.id}`);
    actions[action](element);
    log.push(`active ${roots.map((root) => root.activeElement?.id)}`);
    log.push(`:focus ${matching(':focus')} within ${matching(':focus-within')}`);
  }
  redirects = 0;
  return log;
}

browserTest('events, active elements and selectors agree after random moves of focus', async () => {
  for (let seed = 1; seed <= 10; seed++)
    assert.deepEqual(...(await inBoth(focusAtRandom, seed, seeded, documentWith)), `seed ${seed}`);
});
