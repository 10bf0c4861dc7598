// oxlint-disable-next-line typescript/triple-slash-reference
/// <reference path="turndown.d.ts" />

import { Readability } from '@mozilla/readability';
import createDOMPurify from 'dompurify';
import { createWindow, DOMParser, Element, parseHTML, serialize } from 'fleetdom/lib-dom';
import TurndownService from 'turndown';

const html = '<title>Ferry</title><article><p>The ferry leaves at six.</p></article>';

const document: Document = new DOMParser({ url: 'https://example.com/' }).parseFromString(
  html,
  'text/html',
);
const content = new Readability(document, { serializer: (node) => node }).parse()?.content;
const element: Element | undefined = content instanceof Element ? content : undefined;
export const article = element && serialize(element);

const purify = createDOMPurify(createWindow());
const fragment = purify.sanitize('<b onclick=x>bold</b>', { RETURN_DOM_FRAGMENT: true });
export const clean = fragment && serialize(fragment);

export const markdown = new TurndownService().turndown(parseHTML(html).body);
