import assert from 'node:assert/strict';
import { createRequire } from 'node:module';
import { test } from 'node:test';
import { deserialize, serialize as pack } from 'node:v8';
import { parseHTML, renderedText, serialize, sourceLocation, XMLSerializer } from 'fleetdom';
import { receiveDocument, transferDocument } from 'fleetdom/worker';
import { outcomeOf, sweep } from './outcomes.mjs';
import { assertSound, scheduleCollection, seeded } from '../support/index.mjs';
import { thin } from '../support/thin.mjs';

const { cache } = createRequire(import.meta.url);
const binary = Object.values(cache).find(({ exports }) => exports?.validateStore).exports;

/** A message with something in each of its parts. */
function sampleMessage() {
  const document = parseHTML(
    `<!doctype html><x-y a=b id=c>é text</x-y><template><p>t</template><!--c--><svg xlink:href=a></svg>
    <form><input value=a><select><option>1<option>2</select></form><p style="top: 0">`,
    { locations: true, url: 'https://example.com/' },
  );
  const [host, input, select, p] = document.querySelectorAll('x-y, input, select, p');
  const root = host.attachShadow({ mode: 'open', slotAssignment: 'manual' });
  root.appendChild(document.createElement('slot')).assign(host.firstChild);
  [input.value, select.selectedIndex, p.style.left, p.nonce] = ['typed', 1, '1px', 'n'];
  p.ariaLabelledByElements = [host];
  return transferDocument(document).message;
}

/** Reads and edits all of a document, through Rust and through JavaScript. */
function exercise(document) {
  serialize(document, { pretty: true });
  new XMLSerializer().serializeToString(document);
  renderedText(document);
  document.evaluate('//*[@*] | //text()', document, null, 7);
  document.querySelectorAll(':checked, :invalid, :nth-child(2)');
  for (const pending = [document]; pending.length > 0;) {
    const node = pending.pop();
    pending.push(...node.childNodes, ...(node.attributes ?? []));
    for (const more of [node.content, node.shadowRoot]) if (more?.nodeType) pending.push(more);
    void [node.nodeName, node.textContent, node.value, node.form, node.assignedSlot];
    void [node.style?.cssText, node.ariaLabelledByElements, sourceLocation(node)];
    node.setAttribute?.('z', 'z');
  }
  scheduleCollection(document);
  document.createElement('b');
  assertSound(document, document.cloneNode(true));
}

/** Each damaged copy gets a checksum that fits it. Returns how many were refused. */
function receiveDamaged(count, damage, use = exercise) {
  const message = sampleMessage();
  let refused = 0;
  const rounds = thin(Array.from({ length: count }, (_, seed) => ({ name: `seed ${seed}`, seed })));
  sweep(rounds, ({ seed }) => {
    const copy = structuredClone(message);
    damage(copy.buffers, seeded(Math.imul(seed, 0x9e3779b1)));
    copy.checksum = binary.checksum(copy.buffers);
    let document;
    try {
      document = receiveDocument(copy);
    } catch (error) {
      if (error.code !== 'ERR_INVALID_DOCUMENT_MESSAGE') throw error;
      return void refused++;
    }
    use(document);
  });
  assert.ok(refused > 0 && refused < rounds.length, `${refused} were refused`);
}

function damageWord(buffer, random) {
  const words = new Uint32Array(buffer, 0, buffer.byteLength >> 2);
  let at;
  // Most of the zeros are room to grow.
  do at = random(words.length);
  while (words[at] === 0 && random(4) > 0);
  words[at] = random.pick([random(30), words[at] ^ (1 << random(32)), words[random(words.length)]]);
}

test('a damaged tree with a fitting checksum is refused, or works', () => {
  receiveDamaged(800, ([store], random) => damageWord(store, random));
});

test('so are damaged locations', () => {
  receiveDamaged(200, (buffers, random) => damageWord(buffers[2 + random(2)], random));
});

test("damaged details are refused, or spoil no more than a node's own state", () => {
  const flipBit = (buffers, random) => {
    const bytes = new Uint8Array(buffers[1]);
    bytes[random(bytes.length)] ^= 1 << random(8);
  };
  receiveDamaged(300, flipBit, (document) => {
    outcomeOf(() => exercise(document));
    assertSound(document);
  });
});

test('state for a node that is not there is refused, as are missing and doubled buffers', () => {
  const withNodes = (buffers, nodes) =>
    buffers.with(
      1,
      new Uint8Array(pack({ ...deserialize(Buffer.from(buffers[1])), nodes })).buffer,
    );
  for (const change of [
    ...[0, -1, 1e6, 'length'].map((id) => (buffers) => withNodes(buffers, new Map([[id, {}]]))),
    (buffers) => withNodes(buffers, new Map([[3, { assigned: [1e6] }]])),
    (buffers) => buffers.slice(0, 1),
    (buffers) => buffers.slice(0, 3),
    (buffers) => buffers.with(3, buffers[2]),
    (buffers) => (structuredClone(buffers[1], { transfer: [buffers[1]] }), buffers),
  ]) {
    const message = sampleMessage();
    message.buffers = change(message.buffers);
    message.checksum = binary.checksum(message.buffers);
    assert.throws(() => receiveDocument(message), { code: 'ERR_INVALID_DOCUMENT_MESSAGE' });
  }
});
