// Every observation begins with a report. With no layout nothing changes, so there is no second.

import type { Element } from '../../dom/element';
import { reportException } from '../../dom/events/report-exception';
import { browsingContextOf } from '../../html/browsing-context';

export class FirstReports {
  private observed = new WeakSet<Element>();
  private readonly unreported = new Set<Element>();
  private readonly report: (targets: Element[]) => void;

  constructor(report: (targets: Element[]) => void) {
    this.report = report;
  }

  /** The report comes in the next frame of the target's window, so never if it has none. */
  add(target: Element): void {
    const context = browsingContextOf(target);
    if (context === undefined || this.observed.has(target)) return;
    this.observed.add(target);
    this.unreported.add(target);
    context.queueFrameStep(() => this.deliver());
  }

  remove(target: Element): void {
    this.observed.delete(target);
    this.unreported.delete(target);
  }

  clear(): void {
    this.observed = new WeakSet();
    this.unreported.clear();
  }

  private deliver(): void {
    const targets = [...this.unreported];
    this.unreported.clear();
    try {
      if (targets.length > 0) this.report(targets);
    } catch (error) {
      reportException(error, targets[0]);
    }
  }
}
