import { setAttributeValue } from '../dom/algorithms/attributes';
import type { Element } from '../dom/element';
import { ID, STORE } from '../dom/slots';
import * as Known from '../native/generated/names';
import { include } from '../webidl/interface';
import { toUSVString } from './conversions';
import { HTMLAnchorElement, HTMLAreaElement } from './generated/interfaces';
import { HTMLElement } from './html-element';
import { parseURLFor, resolveURL } from './urls';

type Part =
  | 'protocol'
  | 'username'
  | 'password'
  | 'host'
  | 'hostname'
  | 'port'
  | 'pathname'
  | 'search'
  | 'hash';

function hrefOf(link: Element): string | null {
  return link[STORE].attribute(link[ID], Known.HREF);
}

// https://html.spec.whatwg.org/#reinitialise-url
function urlOf(link: Element): URL | null {
  return parseURLFor(link, hrefOf(link));
}

function canHave(url: URL, part: Part): boolean {
  if (part === 'username' || part === 'password' || part === 'port')
    return url.hostname !== '' && url.protocol !== 'file:';
  const hasOpaquePath = url.href[url.protocol.length] !== '/';
  return !hasOpaquePath || part === 'protocol' || part === 'search' || part === 'hash';
}

function setPart(link: Element, part: Part, value: unknown): void {
  const text = toUSVString(value);
  const url = urlOf(link);
  if (url === null || !canHave(url, part)) return;
  url[part] = part === 'pathname' ? text.replaceAll('^', '%5E') : text;
  setAttributeValue(link, 'href', url.href);
}

/** The URL of an `a` or an `area`, whole and in parts. */
export abstract class HTMLHyperlinkElementUtils extends HTMLElement {
  get href(): string {
    return resolveURL(this, hrefOf(this));
  }

  set href(value: string) {
    setAttributeValue(this, 'href', toUSVString(value));
  }

  override toString(): string {
    return resolveURL(this, hrefOf(this));
  }

  get origin(): string {
    return urlOf(this)?.origin ?? '';
  }

  get protocol(): string {
    return urlOf(this)?.protocol ?? ':';
  }

  set protocol(value: string) {
    setPart(this, 'protocol', value);
  }

  get username(): string {
    return urlOf(this)?.username ?? '';
  }

  set username(value: string) {
    setPart(this, 'username', value);
  }

  get password(): string {
    return urlOf(this)?.password ?? '';
  }

  set password(value: string) {
    setPart(this, 'password', value);
  }

  get host(): string {
    return urlOf(this)?.host ?? '';
  }

  set host(value: string) {
    setPart(this, 'host', value);
  }

  get hostname(): string {
    return urlOf(this)?.hostname ?? '';
  }

  set hostname(value: string) {
    setPart(this, 'hostname', value);
  }

  get port(): string {
    return urlOf(this)?.port ?? '';
  }

  set port(value: string) {
    setPart(this, 'port', value);
  }

  get pathname(): string {
    return urlOf(this)?.pathname ?? '';
  }

  set pathname(value: string) {
    setPart(this, 'pathname', value);
  }

  get search(): string {
    return urlOf(this)?.search ?? '';
  }

  set search(value: string) {
    setPart(this, 'search', value);
  }

  get hash(): string {
    return urlOf(this)?.hash ?? '';
  }

  set hash(value: string) {
    setPart(this, 'hash', value);
  }
}

include(HTMLAnchorElement, HTMLHyperlinkElementUtils);
include(HTMLAreaElement, HTMLHyperlinkElementUtils);
