import { ErrorEvent } from './data-events';
import { fireEvent } from './dispatch';
import type { EventTarget } from './event-target';
import { viewOf, type View } from './view';

/** Windows that are firing `error` now. If a listener throws, firing again would never end. */
const reportingViews = new Set<View>();

function messageOf(error: unknown): string {
  try {
    return `Uncaught ${String(error)}`;
  } catch {
    return 'Uncaught exception';
  }
}

// https://html.spec.whatwg.org/#report-the-exception
/**
 * For what a program's callback threw where no caller can catch it. The window of `context`, if it
 * has one, gets an `error` event. Unless a listener cancels that, the exception is logged.
 */
export function reportException(error: unknown, context: EventTarget | null = null): void {
  const view = context && viewOf(context);
  if (view !== null && !reportingViews.has(view)) {
    reportingViews.add(view);
    try {
      const init = { cancelable: true, error, message: messageOf(error) };
      if (!fireEvent(view, 'error', init, ErrorEvent)) return;
    } finally {
      reportingViews.delete(view);
    }
  }
  console.error(error);
}
