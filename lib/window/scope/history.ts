import { documentBaseURL, encodingParseURL } from '../../dom/algorithms/base-url';
import { toLong, toUSVString } from '../../html/conversions';
import { requireArguments, toDOMString } from '../../webidl/conversions';
import { domException, illegalConstructor } from '../../webidl/exceptions';
import type { HostInstance } from '../../webidl/host-types';
import { defineInterface } from '../../webidl/interface';
import { splitFragment, type ScrollRestoration, type SessionHistory } from './session-history';

const SESSION: unique symbol = Symbol('session');

// https://html.spec.whatwg.org/#can-have-its-url-rewritten
function canRewrite(from: URL, to: URL): boolean {
  const parts = ['protocol', 'username', 'password', 'host'] as const;
  if (parts.some((part) => from[part] !== to[part])) return false;
  if (to.protocol === 'http:' || to.protocol === 'https:') return true;
  if (to.protocol === 'file:') return from.pathname === to.pathname;
  return splitFragment(from.href)[0] === splitFragment(to.href)[0];
}

function rewrittenURL({ documentState: state }: SessionHistory, text: string): string {
  if (text === '') return state.url;
  const url = encodingParseURL(text, documentBaseURL(state), state.encoding);
  if (url !== null && canRewrite(new URL(state.url), url)) return url.href;
  const advice = state.url.startsWith('about:') ? ' Give createWindow the option url.' : '';
  throw domException(
    'SecurityError',
    `A document at '${state.url}' cannot take the URL '${text}'.${advice}`,
  );
}

// https://html.spec.whatwg.org/#shared-history-push/replace-state-steps
function addState(
  session: SessionHistory,
  data: unknown,
  unused: unknown,
  url: unknown,
  replaces: boolean,
): void {
  toDOMString(unused);
  const text = toUSVString(url ?? '');
  const state = structuredClone(data);
  session.update(rewrittenURL(session, text), state, replaces);
}

export class History {
  /** @internal */
  declare [SESSION]: SessionHistory;

  constructor() {
    illegalConstructor();
  }

  get length(): number {
    return this[SESSION].length;
  }

  get scrollRestoration(): ScrollRestoration {
    return this[SESSION].current.scrollRestoration;
  }

  set scrollRestoration(value: ScrollRestoration) {
    const mode = toDOMString(value);
    if (mode === 'auto' || mode === 'manual') this[SESSION].current.scrollRestoration = mode;
  }

  get state(): unknown {
    return this[SESSION].state;
  }

  go(delta: number = 0): void {
    const steps = toLong(delta);
    if (steps === 0) this[SESSION].reload();
    else this[SESSION].traverse(steps);
  }

  back(): void {
    this[SESSION].traverse(-1);
  }

  forward(): void {
    this[SESSION].traverse(1);
  }

  pushState(data: unknown, unused: string, url: string | HostInstance<'URL'> | null = null): void {
    requireArguments(arguments.length, 2, 'pushState');
    addState(this[SESSION], data, unused, url, false);
  }

  replaceState(
    data: unknown,
    unused: string,
    url: string | HostInstance<'URL'> | null = null,
  ): void {
    requireArguments(arguments.length, 2, 'replaceState');
    addState(this[SESSION], data, unused, url, true);
  }
}

defineInterface(History);

export function createHistory(session: SessionHistory): History {
  return Object.create(History.prototype, { [SESSION]: { value: session } });
}
