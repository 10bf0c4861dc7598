import { counted, grouped } from '../counted';
import { describeDuration, EMPTY_TALLY, type Tally } from './tally';

const INTERVAL_MS = 100;
const BAR_WIDTH = 20;
/** The rate is that of the last few seconds. */
const SAMPLES = 50;
const ERASE_LINE = '\r\x1b[K';

export function hasProgressTerminal(): boolean {
  return Boolean(process.stderr.isTTY) && process.env.TERM !== 'dumb';
}

/** A line on the terminal that shows how far a run is. */
export class Progress {
  /** The bytes of all inputs, once they have been counted. */
  total: number | undefined;
  #bytes = 0;
  #tally = EMPTY_TALLY;
  readonly #samples: { time: number; bytes: number; documents: number }[] = [];
  readonly #timer = setInterval(() => this.#draw(), INTERVAL_MS).unref();
  #isShown = false;

  advance(bytes: number, tally: Tally): void {
    this.#bytes += bytes;
    this.#tally = tally;
    // Rates start here, after what a resumed run has passed over.
    if (this.#samples.length === 0 && tally.documents > 0) this.#sample();
  }

  /** Makes room for other output. The line comes back by itself. */
  erase(): void {
    if (this.#isShown) process.stderr.write(ERASE_LINE);
    this.#isShown = false;
  }

  stop(): void {
    clearInterval(this.#timer);
    this.erase();
  }

  #sample(): void {
    const { documents } = this.#tally;
    this.#samples.push({ time: performance.now() / 1000, bytes: this.#bytes, documents });
    if (this.#samples.length > SAMPLES) this.#samples.shift();
  }

  #draw(): void {
    const { documents, errors } = this.#tally;
    const parts = [counted(documents, 'document')];
    if (this.total) {
      const share = Math.min(this.#bytes / this.total, 1);
      const bar = '#'.repeat(share * BAR_WIDTH).padEnd(BAR_WIDTH, '-');
      parts.unshift(`[${bar}] ${Math.floor(share * 100)}%`);
    }
    if (this.#samples.length > 0) {
      this.#sample();
      const [first] = this.#samples;
      const seconds = this.#samples.at(-1)!.time - first.time;
      parts.push(`${grouped(Math.round((documents - first.documents) / seconds))}/s`);
      if (this.total && this.#bytes > first.bytes) {
        const left =
          (Math.max(this.total - this.#bytes, 0) / (this.#bytes - first.bytes)) * seconds;
        parts.push(`${describeDuration(left)} left`);
      }
    }
    if (errors > 0) parts.push(counted(errors, 'error'));
    // A line that wraps could not be erased.
    const width = (process.stderr.columns || 80) - 1;
    process.stderr.write(ERASE_LINE + parts.join('  ').slice(0, width));
    this.#isShown = true;
  }
}
