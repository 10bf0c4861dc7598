// The queues of reactions. lib/dom/reactions.ts decides when they run.
// https://html.spec.whatwg.org/#custom-element-reactions

import { reportException } from '../../dom/events/report-exception';
import type { Node } from '../../dom/node';
import { scheduleReactions } from '../../dom/reactions';
import type { CallbackName, Definition, DefinitionSet } from './definition';
import { recordOf, type CustomElementRecord, type Reaction } from './record';

let elementQueue: CustomElementRecord[] = [];
let running: DefinitionSet | null = null;

/** The definitions of the window whose constructor or callback is running. */
export function runningDefinitions(): DefinitionSet | null {
  return running;
}

export function runReaction({ definition: { owner }, run }: Reaction): void {
  const outer = running;
  running = owner;
  try {
    run();
  } catch (error) {
    // Only a stack overflow leaves elements here. Running them would resume the endless recursion
    // of an element that inserts its own kind when it is connected.
    elementQueue = [];
    reportException(error, owner.state.document);
  } finally {
    running = outer;
  }
}

// https://html.spec.whatwg.org/#invoke-custom-element-reactions
/** What a reaction does to the DOM starts a new queue, which runs before that reaction goes on. */
function invokeReactions(): void {
  const queue = elementQueue;
  elementQueue = [];
  for (const { reactions } of queue) {
    while (reactions.length > 0) runReaction(reactions.shift()!);
  }
}

export function enqueueReaction(element: Node, reaction: Reaction): void {
  const record = recordOf(element);
  record.reactions.push(reaction);
  elementQueue.push(record);
  scheduleReactions(invokeReactions);
}

/** `null` if the definition does not have that callback. */
export function callbackReaction(
  element: Node,
  definition: Definition,
  name: CallbackName,
  values: unknown[] = [],
): Reaction | null {
  const callback = definition.callbacks[name];
  return callback ? { definition, run: () => Reflect.apply(callback, element, values) } : null;
}

// https://html.spec.whatwg.org/#enqueue-a-custom-element-callback-reaction
export function enqueueCallback(element: Node, name: CallbackName, ...values: unknown[]): void {
  const reaction = callbackReaction(element, recordOf(element).definition!, name, values);
  if (reaction !== null) enqueueReaction(element, reaction);
}
