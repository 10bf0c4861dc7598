// Keeps apart two uses of `pause()` and `resume()`: Node's `pipe` calls them for back-pressure, and
// a token's listener calls them to wait. With a single flag, a destination that drains would
// release a token whose listener is still busy, and a listener that resumes would write to a full
// destination.

import type { Writable } from 'node:stream';

/** Who calls: a token's listener, a `data` listener, `pipe` or `unpipe` itself, or other code. */
export const enum Caller {
  Listener,
  Reader,
  Pipe,
  Other,
}

/** A destination that has ended or failed never drains. */
function isFull(destination: Writable): boolean {
  return destination.writableNeedDrain || destination.writable === false;
}

/** The program's pause and the reader's pause of one stream, kept apart. */
export class Pauses {
  #programPause: Caller.Listener | Caller.Other | null = null;
  #hasBackPressure = false;
  /** The destinations of `pipe`, each with our `drain` listener once it has been full. */
  readonly #destinations = new Map<Writable, (() => void) | null>();
  /** A destination has drained, so the next `resume()` is that of `pipe`. */
  #hasDrained = false;

  /** Back-pressure from a pipe holds tokens only once the stream's own buffer is full. */
  get holdsTokens(): boolean {
    return this.#programPause !== null || (this.#hasBackPressure && this.#destinations.size === 0);
  }

  get allowsOutput(): boolean {
    return this.#programPause === null && !this.#hasBackPressure;
  }

  pause(caller: Caller): void {
    if (caller === Caller.Listener) this.#programPause = caller;
    else if (caller === Caller.Other) this.#programPause ??= caller;
    else {
      this.#hasBackPressure = true;
      this.#watchFullDestinations();
    }
  }

  resume(caller: Caller): void {
    const pause = this.#programPause;
    if (caller === Caller.Pipe || this.#hasDrained) {
      this.#hasBackPressure = this.#hasDrained = false;
    } else if (pause !== null && this.#hasFullDestination()) {
      this.#programPause = null;
    } else {
      // If a listener and the reader both wait, each will resume, and the order does not matter.
      if (pause !== Caller.Listener || !this.#hasBackPressure) this.#programPause = null;
      this.#hasBackPressure = false;
    }
  }

  /** Tells whether the program had paused. */
  endProgramPause(): boolean {
    const wasPaused = this.#programPause !== null;
    this.#programPause = null;
    return wasPaused;
  }

  /**
   * Called when the stream gets a reader. In Node that ends a pause with no call of `resume()`, so
   * only a listener's pause stays.
   */
  addReader(): void {
    if (this.#programPause === Caller.Other) this.#programPause = null;
    if (this.#destinations.size === 0) this.#hasBackPressure = false;
  }

  addDestination(destination: Writable): void {
    this.addReader();
    if (!this.#destinations.has(destination)) this.#destinations.set(destination, null);
  }

  /** Removes all, if none is given. */
  removeDestination(given: Writable | undefined): void {
    for (const [destination, onDrain] of this.#destinations) {
      if (given && destination !== given) continue;
      if (onDrain !== null) destination.removeListener('drain', onDrain);
      this.#destinations.delete(destination);
      if (this.#destinations.size === 0) this.#hasBackPressure = false;
    }
  }

  #hasFullDestination(): boolean {
    return [...this.#destinations.keys()].some(isFull);
  }

  /** `pipe` resumes at every `drain`, even when it was another writer that filled the destination. */
  #watchFullDestinations(): void {
    for (const [destination, watcher] of this.#destinations) {
      if (watcher !== null || !destination.writableNeedDrain) continue;
      const onDrain = (): void => {
        this.#hasDrained = !this.#hasFullDestination();
      };
      destination.prependListener('drain', onDrain);
      this.#destinations.set(destination, onDrain);
    }
  }
}
