import assert from 'node:assert/strict';
import { mock, test } from 'node:test';
import { setImmediate } from 'node:timers/promises';
import * as dom from 'fleetdom';
import { receiveDocument, transferDocument } from 'fleetdom/worker';
import { copyOf, loadSecondCopy, lookalikesOf, shellsOf } from './fake-nodes.mjs';
import { assertSame, outcomeOf, sweep } from './outcomes.mjs';
import { members } from './members.mjs';
import { Scene } from './fixture.mjs';
import { assertSound, scheduleCollection, seeded } from '../support/index.mjs';
import { thin } from '../support/thin.mjs';

// Callbacks' exceptions are logged.
mock.method(console, 'error', () => {});

const KINDS = `Attr Comment Document DocumentFragment DocumentType Element HTMLSelectElement
  HTMLTemplateElement ShadowRoot Text`.split(/\s+/);
/** jsdom takes as long to load as a thinned run does in all. */
const PEERS = thin([
  async () => (await import('@mixmark-io/domino')).default.createDocument('<b>').body,
  async () => (await import('jsdom')).JSDOM.fragment('<b>').firstChild,
]);
const FOREIGN = {
  ...(await Promise.all(PEERS.map((load) => load()))),
  "another copy's node": loadSecondCopy().parseHTML('<b>b</b>').body.firstChild,
};

/** Over half of the members, such as reflected attributes, are made by a few functions. */
const isFromTable = ({ run }) => run.name === 'get' || run.name === 'set';
const handwritten = members.filter((member) => !isFromTable(member));
const steady = thin([...handwritten, ...thin(members.filter(isFromTable))]).filter(
  ({ name }) => !/timeStamp|lastModified/.test(name),
);
const methods = steady.filter(({ owner }) => owner !== undefined);
const isObject = (value) => Object(value) === value;

/** A member with its receiver and arguments in a new scene. */
function prepare({ owner, run, argumentsIn }, scene = new Scene()) {
  const [self, values] = [owner && scene.get(owner), argumentsIn(scene)];
  const call = (receiver = self, given = values) =>
    outcomeOf(() => Reflect.apply(run, receiver, given));
  return { scene, self, values, call };
}

/** Gives every node another id, in a store that then grows, and uses the working memory. */
function churn({ document }) {
  scheduleCollection(document);
  document.createElement('p').innerHTML = '<x-y z>churn'.repeat(40);
  dom.parseHTML('<p a=b>other').querySelectorAll('p:nth-child(1)');
}

/** No use of a buffer that has gone may go unnoticed, so the document is received too. */
const giveAway = ({ document }) => receiveDocument(transferDocument(document).message);

test('the sweeps give nearly every member arguments that it takes', () => {
  const refusing = steady.filter((member) => prepare(member).call().startsWith('throws'));
  const names = refusing.map(({ name }) => name).filter((name) => !name.startsWith('new '));
  assert.ok(members.length > 3000);
  assert.ok(names.length < 25, names.join());
});

test("as `this`, what is not fleetdom's changes nothing", () => {
  const scene = new Scene();
  for (const member of methods) prepare(member, scene);
  const before = scene.state();
  sweep(methods, (member) => {
    const { self, call } = prepare(member, scene);
    const { 'a prototype': _, ...shells } = shellsOf(self);
    for (const receiver of [null, 1, ...Object.values(shells), ...Object.values(FOREIGN)])
      call(receiver);
    assertSame(scene.state(), before, 'the tree');
  });
});

test("as `this`, a node of another kind shows and harms no other node's records", () => {
  sweep(methods, (member) => {
    const [few, many] = [1, 30].map((bystanders) => {
      const { scene, call } = prepare(member, new Scene(bystanders));
      const receivers = KINDS.map((name) => scene.get(name));
      return [...receivers.map((receiver) => call(receiver)), scene.state()];
    });
    few.forEach((outcome, at) => assertSame(many[at], outcome, KINDS[at] ?? 'the tree'));
  });
});

test('as `this`, a lookalike is refused or stands for its original', () => {
  sweep(methods, (member) => {
    const plain = prepare(member);
    const [before, expected, after] = [plain.scene.state(), plain.call(), plain.scene.state()];
    for (const kind of Object.keys(lookalikesOf({}))) {
      const { scene, self, call } = prepare(member);
      scheduleCollection(scene.document);
      const outcome = call(lookalikesOf(self)[kind]);
      const isRefused = outcome.startsWith('throws');
      if (!isRefused) assertSame(outcome, expected, kind);
      assertSame(scene.state(), isRefused ? before : after, kind);
    }
  });
});

test('as `this`, a copy that its node has left behind harms nothing', () => {
  sweep(methods, (member) => {
    const { scene, self, call } = prepare(member);
    if (!(self instanceof dom.Node) || self instanceof dom.Attr) return;
    const old = copyOf(self);
    churn(scene);
    const [before, later] = [scene.state(), copyOf(self)];
    call(old);
    assertSame(scene.state(), before, 'after a collection');
    giveAway(scene);
    call(later);
  });
});

test('where a node is wanted, no impostor is taken for one', () => {
  const takesAnything =
    /\.(after|append|before|prepend|replace(Children|With)|forEach)$|^treeAdapter/;
  sweep(steady, (member) => {
    if (!member.argumentsIn(new Scene(0)).some((value) => value instanceof dom.Node)) return;
    const { scene, self, values, call } = prepare(member);
    const before = scene.state();
    values.forEach((node, at) => {
      if (!(node instanceof dom.Node)) return;
      const impostors = { ...lookalikesOf(node), ...shellsOf(node), ...FOREIGN };
      for (const [kind, impostor] of Object.entries(impostors)) {
        const outcome = call(self, values.with(at, impostor));
        const state = scene.state();
        if (takesAnything.test(member.name)) continue;
        assertSame(outcome, 'throws TypeError', kind);
        assertSame(state, before, kind);
      }
    });
  });
});

/** A value that converts to the same, and calls `spring` at each step of that. */
function trapped(value, spring) {
  if (typeof value === 'function') return (...values) => (spring(), value(...values));
  if (typeof value === 'string' || typeof value === 'number')
    return { [Symbol.toPrimitive]: () => (spring(), value) };
  if (!isObject(value) || ![Object, Array].includes(value.constructor)) return value;
  return new Proxy(value, { get: (target, key) => (spring(), target[key]) });
}

/** Calls a member with traps in its arguments. The one that is sprung at `step` disturbs the scene. */
function callDisturbed(member, step, disturb) {
  const { scene, self, values, call } = prepare(member);
  let steps = 0;
  const spring = (scene.onFilter = () => steps++ === step && disturb(scene, self));
  const outcome = call(
    self,
    values.map((value) => trapped(value, spring)),
  );
  return { scene, outcome, steps };
}

const undisturbed = new Map();

/** Checks each step of each member at which a program's code can run. */
function sweepSteps(check) {
  let count = 0;
  sweep(steady, (member) => {
    if (!undisturbed.has(member)) {
      const { scene, ...rest } = callDisturbed(member, -1);
      undisturbed.set(member, { ...rest, state: scene.state() });
    }
    const plain = undisturbed.get(member);
    for (let step = 0; step < plain.steps; step++, count++) check(member, step, plain);
  });
  assert.ok(count > steady.length / 4, `only ${count} traps were sprung`);
}

test('an argument or a callback may move every record, and parse again', () => {
  sweepSteps((member, step, plain) => {
    const { scene, outcome } = callDisturbed(member, step, churn);
    assertSame(outcome, plain.outcome, `step ${step}`);
    assertSame(scene.state(), plain.state, `step ${step}`);
  });
});

/** Takes the receiver to another document, and leaves it with no attribute, child or text. */
function gut(scene, self) {
  for (const node of new Set([scene.element, scene.text, self])) {
    if (!(node instanceof dom.Node) || node === scene.document) continue;
    if (!(node instanceof dom.ShadowRoot)) dom.parseHTML('<p a=b c=d>other').adoptNode(node);
    node.textContent = '';
    for (const name of node.getAttributeNames?.() ?? []) node.removeAttribute(name);
  }
}

test('an argument that changes the tree does so before the member reads it', () => {
  sweepSteps((member, step) => {
    const { scene, outcome } = callDisturbed(member, step, gut);
    const state = scene.state();
    if (/^(TreeWalker|NodeIterator)|forEach|^treeAdapter/.test(member.name)) return;
    const earlier = prepare(member);
    gut(earlier.scene, earlier.self);
    const values = earlier.values.map((value) => trapped(value, () => {}));
    assertSame(outcome, earlier.call(earlier.self, values), `step ${step}`);
    assertSame(state, earlier.scene.state(), `step ${step}`);
  });
});

test('an argument or a callback may give the document away', () => {
  sweepSteps((member, step, plain) => {
    const { outcome } = callDisturbed(member, step, giveAway);
    if (outcome !== 'throws ERR_DOCUMENT_TRANSFERRED')
      assertSame(outcome, plain.outcome, `step ${step}`);
  });
});

test('any members may follow each other, with any receivers, also inside callbacks', async () => {
  const rounds = thin(
    Array.from({ length: 100 }, (_, seed) => ({
      name: `seed ${seed}`,
      seed,
    })),
  );
  let callbacks = 0;
  sweep(rounds, ({ seed }) => {
    const [random, scene] = [seeded(Math.imul(seed, 0x9e3779b1)), new Scene()];
    const nodes = [...KINDS.map((name) => scene.get(name)), scene.child, scene.fresh];
    const calls = Array.from({ length: 60 }, () => random.pick(handwritten)).map((member) => ({
      member,
      ...prepare(member, scene),
    }));
    const step = () => {
      if (calls.length === 0) return;
      if (random(4) === 0) scheduleCollection(random.pick(nodes));
      const { member, self, values, call } = calls.pop();
      const shuffled = (value) =>
        value instanceof dom.Node && random(3) === 0 ? random.pick(nodes) : value;
      try {
        call(
          shuffled(self),
          values.map((value) => trapped(shuffled(value), callback)),
        );
      } catch (error) {
        failure ??= `${member.name}: ${error.message}`;
      }
    };
    let failure;
    const callback = (scene.onFilter = () => void (callbacks++, random(2) === 0 && step()));
    const observer = new dom.MutationObserver(callback);
    observer.observe(scene.document, { subtree: true, childList: true, attributes: true });
    for (const type of ['b', 'click', 'change', 'input', 'reset', 'submit', 'invalid'])
      scene.document.addEventListener(type, callback, true);
    while (calls.length > 0) step();
    assert.equal(failure, undefined);
    assertSound(...nodes);
  });
  await setImmediate();
  assert.ok(callbacks > rounds.length);
});

test("two copies of the library do not take each other's answers from the binary", () => {
  // Each is the first document of its copy, and has nodes of the same ids.
  const [ownedByFirst, ownedBySecond] = [
    '<form id=a></form><form>',
    '<form></form><form id=a>',
  ].map((forms) => loadSecondCopy().parseHTML(`${forms}</form><input form=a>`).body);
  for (const [body, at] of [
    [ownedByFirst, 0],
    [ownedBySecond, 1],
  ])
    assert.ok(body.lastChild.form === body.children[at]);
});

test('null is not taken for a node that was forgotten', async () => {
  const { get } = Object.getOwnPropertyDescriptor(dom.Node.prototype, 'nodeType');
  assert.equal(get.call(dom.parseHTML('').body), 1);
  await setImmediate();
  assert.throws(() => get.call(null), TypeError);
});
