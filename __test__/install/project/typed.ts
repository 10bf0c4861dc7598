// Compiled as an ES module and as CommonJS. An expected error shows that a type is not `any`.

import { createWindow, extract, parseHTML, type Document } from 'fleetdom';
import { extractMany } from 'fleetdom/batch';
import { startWorker } from 'fleetdom/bullmq';
import { installWindow } from 'fleetdom/environment';
import 'fleetdom/global';
import { TestEnvironment } from 'fleetdom/jest';
import { serialize } from 'fleetdom/lib-dom';
import { treeAdapter } from 'fleetdom/parse5';
import { SAXParser } from 'fleetdom/stream';
import vitest from 'fleetdom/vitest';
import { receiveDocument, transferDocument } from 'fleetdom/worker';

export class Harbour extends TestEnvironment {
  override async setup(): Promise<void> {
    await super.setup();
    this.global.berths = 12;
  }
}

export async function use(queue: string): Promise<(string | null | undefined)[]> {
  const document: Document = receiveDocument(transferDocument(parseHTML('<a>')).message);
  const texts = [document.querySelector('a')?.href, extract(document, { title: 'title' }).title];
  texts.push(serialize(new DOMParser().parseFromString('<p>', 'text/html')));
  texts.push(treeAdapter.getTagName(document.createElement('p')));
  new SAXParser().on('startTag', ({ tagName }) => texts.push(tagName));
  for await (const { data } of extractMany('pages', { title: 'title' })) {
    texts.push(data?.title);
    // @ts-expect-error
    texts.push(data?.other);
  }
  installWindow(createWindow(document))();
  vitest.setup(globalThis, { fleetdom: { viewport: { width: 320 } } }).teardown();
  // @ts-expect-error
  vitest.setup(globalThis, { fleetdom: { url: 1 } });
  await (await startWorker({ queue })).close();
  // @ts-expect-error
  document.querySelector('p')?.href.trim();
  return texts;
}
