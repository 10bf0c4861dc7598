// Uses every entry point, and gives answers that must equal expected.json. It imports nothing, so
// the same code runs in every runtime, test runner and bundle.

const PAGE =
  '<title>Café</title><ul><li><a href=/ferry>Ferry</a><li class=closed><a>Basin</a></ul>';
const bytesOf = (text) => new TextEncoder().encode(text);

async function failureOf(action) {
  try {
    await action();
  } catch (error) {
    return error;
  }
}

function feed(stream, chunk) {
  const output = [];
  return new Promise((resolve, reject) => {
    stream.on('data', (data) => output.push(data));
    stream.on('end', () => resolve(output.join('')));
    stream.on('error', reject);
    stream.end(chunk);
  });
}

async function eventsOf(parser, chunk) {
  const names = [];
  await feed(
    parser.on('startTag', ({ tagName }) => names.push(tagName)),
    chunk,
  );
  return names;
}

const USES = {
  async '.'(dom) {
    const document = dom.parseHTML(PAGE, { url: 'https://example.com/', locations: true });
    const link = document.querySelector('li:not(.closed) a');
    const offset = dom.sourceLocation(link).startOffset;
    const events = [];
    new dom.MutationObserver(([record]) => events.push(record.type)).observe(link, {
      attributes: true,
    });
    document.addEventListener('click', (event) => events.push(event.type));
    link.click();
    // This loads the CSS tables, which are a file of their own.
    link.style.margin = '0 1px';
    const parser = new dom.DocumentParser();
    parser.write(bytesOf('<title>In chunks'));
    const xml = await dom.parseXMLAsync('<a><b/><b/></a>');
    const badSelector = await failureOf(() => document.querySelector('>'));
    const badXML = await failureOf(() => dom.parseXML('<a>'));
    const tooDeep = await failureOf(() => dom.parseHTML(PAGE, { limits: { maxDepth: 2 } }));
    return {
      link: [link.href, link.outerHTML, link.style.marginLeft, offset],
      events,
      titles: [
        dom.parseHTML(Buffer.from(PAGE)).title,
        dom.parseHTML(bytesOf(PAGE).buffer).title,
        (await dom.parseHTMLAsync(new Response(bytesOf(PAGE)))).title,
        parser.end().title,
      ],
      surrogate: dom.parseHTML('<p>\ud800').body.textContent === '\ud800',
      xpath: xml.evaluate('count(//b)', xml).numberValue,
      xml: new dom.XMLSerializer().serializeToString(xml),
      extracted: dom.extract(PAGE, { names: ['a'] }),
      rendered: dom.renderedText(document.body),
      window: dom.createWindow(document).Node === dom.Node,
      tags: [link, document, new dom.Event('x')].map((it) => Object.prototype.toString.call(it)),
      misnamed: Object.keys(dom).filter(
        (key) => /^[A-Z]/.test(key) && dom[key].prototype && dom[key].name !== key,
      ),
      errors: [
        badSelector instanceof DOMException && badSelector.name,
        badXML instanceof dom.ParseError && badXML.code,
        tooDeep instanceof RangeError && tooDeep.code,
        (await failureOf(() => dom.extract(PAGE, { bad: '>' }))) instanceof TypeError,
      ],
    };
  },
  './global': (_, dom) => [
    globalThis.DOMParser === dom.DOMParser,
    dom.parseHTML(PAGE) instanceof EventTarget,
  ],
  async './stream'({ RewritingStream, SAXParser, XMLSAXParser }) {
    const rewriter = new RewritingStream();
    rewriter.on('text', ({ text }) => rewriter.emitText({ text: text.toUpperCase() }));
    return [
      await eventsOf(new SAXParser(), '<p><b>'),
      await eventsOf(new XMLSAXParser(), bytesOf('<a><b/></a>')),
      await feed(rewriter, Buffer.from('<p>loud')),
    ];
  },
  './worker'({ receiveDocument, transferDocument }, dom) {
    const { message, transfer } = transferDocument(dom.parseHTML(PAGE));
    return receiveDocument(structuredClone(message, { transfer })).title;
  },
  './parse5'({ treeAdapter }, dom) {
    const element = treeAdapter.createElement('p', 'http://www.w3.org/1999/xhtml', []);
    treeAdapter.insertText(element, 'adapted');
    return element instanceof dom.HTMLParagraphElement && element.outerHTML;
  },
  './xmldom': ({ DOMParser }) => String(new DOMParser().parseFromString('<a><b/></a>', 'text/xml')),
  './environment'({ installWindow }) {
    const restore = installWindow();
    document.body.innerHTML = '<style>b { display: grid }</style><b>';
    const answers = [location.href, getComputedStyle(document.body.lastChild).display];
    restore();
    return [...answers, typeof document];
  },
  async './batch'({ extractMany }) {
    const inputs = ['page.html', { source: 'memory', content: bytesOf(PAGE) }, 'absent.html'];
    const results = [];
    for await (const { data, error } of extractMany(inputs, { title: 'title' })) {
      results.push(data?.title ?? error.code);
    }
    return results;
  },
  // Both calls refuse their arguments before they would connect.
  './bullmq': async ({ extractMany, startWorker }) => [
    (await failureOf(() => startWorker({ queue: 'no URL' }))).message.slice(0, 23),
    (await failureOf(() => extractMany([], {}, { queue: 'no URL' }))) instanceof TypeError,
  ],
  './lib-dom': (entry, dom) => entry.parseHTML === dom.parseHTML,
};

/** @param {Record<string, object>} entries by their keys in `exports` */
module.exports = async function smoke(entries) {
  const answers = {};
  for (const [key, entry] of Object.entries(entries)) {
    answers[key] = await USES[key](entry, entries['.']);
  }
  return JSON.stringify(answers);
};
