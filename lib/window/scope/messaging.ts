// `postMessage` to the window itself, and the channels that end with it.

import type * as Threads from 'node:worker_threads';
import { parseURL } from '../../dom/algorithms/base-url';
import { fireEvent } from '../../dom/events/dispatch';
import { MessageEvent } from '../../dom/events/rare-events';
import { toUSVString } from '../../html/conversions';
import { toSequence } from '../../webidl/compound-types';
import { domException } from '../../webidl/exceptions';
import type { Window } from '../window';
import type { EventLoop } from './event-loop';

export interface WindowPostMessageOptions {
  targetOrigin?: string;
  transfer?: unknown[];
}

function threads(): typeof Threads {
  return require('node:worker_threads') as typeof Threads;
}

function isForOrigin(target: string, origin: string): boolean {
  if (target === '*' || target === '/') return true;
  const url = parseURL(target);
  if (url === null) throw domException('SyntaxError', `'${target}' is not a valid target origin.`);
  return url.origin === origin && origin !== 'null';
}

// https://html.spec.whatwg.org/#window-post-message-steps
export function postToWindow(
  window: Window,
  loop: EventLoop,
  origin: string,
  [message, second, third]: unknown[],
): void {
  const hasOptions = third === undefined && (second === undefined || typeof second === 'object');
  const options = hasOptions ? (second ?? {}) : { targetOrigin: second, transfer: third };
  const { targetOrigin = '/', transfer = [] } = options as WindowPostMessageOptions;
  const isDelivered = isForOrigin(toUSVString(targetOrigin), origin);
  const objects = toSequence(transfer, 'transfer', (item) => item as never);
  const [data, moved] = structuredClone([message, objects] as const, { transfer: objects });
  if (!isDelivered) return;
  const ports = moved.filter((item: object) => item instanceof threads().MessagePort);
  const init = { data, origin, ports, source: window };
  loop.queueTask(() => fireEvent(window, 'message', init, MessageEvent));
}

interface Closable {
  close(): void;
}

/** A port that has a listener keeps Node alive, so closing the window closes those made from it. */
export function bindChannel(name: 'MessageChannel' | 'BroadcastChannel', loop: EventLoop): unknown {
  const collected = new FinalizationRegistry<() => void>((forget) => forget());
  function closeWithWindow(port: Closable): void {
    const reference = new WeakRef(port);
    collected.register(port, loop.onClose(closerOf(reference)));
  }
  return new Proxy(threads()[name], {
    construct(target, values, newTarget) {
      const channel = Reflect.construct(target, values, newTarget) as
        | Threads.MessageChannel
        | Closable;
      ('port1' in channel ? [channel.port1, channel.port2] : [channel]).forEach(closeWithWindow);
      return channel;
    },
  });
}

function closerOf(reference: WeakRef<Closable>): () => void {
  return () => reference.deref()?.close();
}
