// https://html.spec.whatwg.org/#playing-the-media-resource
// Nothing is fetched, so a media element is always one whose data has not come yet.

import { getAttributeValue } from '../../dom/algorithms/attributes';
import type { Element } from '../../dom/element';
import { fireEvent } from '../../dom/events/dispatch';
import { sameObject } from '../../dom/rare-data';
import { domException } from '../../webidl/exceptions';
import { browsingContextOf } from '../browsing-context';
import { toDouble } from '../conversions';

export interface PlaybackSettings {
  currentTime: number;
  defaultPlaybackRate: number;
  playbackRate: number;
  volume: number;
  muted: boolean;
}

export class Playback {
  paused = true;
  private readonly element: Element;
  private readonly settings: PlaybackSettings;
  private rejections: ((error: unknown) => void)[] = [];

  constructor(element: Element) {
    this.element = element;
    const muted = getAttributeValue(element, 'muted') !== null;
    this.settings = { currentTime: 0, defaultPlaybackRate: 1, playbackRate: 1, volume: 1, muted };
  }

  get(name: keyof PlaybackSettings): number | boolean {
    return this.settings[name];
  }

  set(name: keyof PlaybackSettings, given: unknown): void {
    const value = name === 'muted' ? Boolean(given) : toDouble(given);
    if (name === 'volume' && (+value < 0 || +value > 1))
      throw domException('IndexSizeError', `The volume must be from 0 to 1, but is ${value}.`);
    if (value === this.settings[name]) return;
    Object.assign(this.settings, { [name]: value });
    if (name !== 'currentTime')
      this.announce(name.endsWith('Rate') ? 'ratechange' : 'volumechange');
  }

  /** The promise waits for data, so it is settled only by `pause` or `load`. */
  play(): Promise<void> {
    const promise = new Promise<void>((_, reject) => this.rejections.push(reject));
    // A browser only logs a rejection that nobody handles, where Node would end the process.
    promise.catch(() => {});
    if (this.paused) this.announce('play', 'waiting');
    this.paused = false;
    return promise;
  }

  pause(): void {
    if (!this.paused) this.announce('timeupdate', 'pause');
    this.stop('pause');
  }

  load(): void {
    this.stop('load');
    this.set('playbackRate', this.settings.defaultPlaybackRate);
  }

  private stop(cause: string): void {
    this.paused = true;
    for (const reject of this.rejections.splice(0))
      reject(new DOMException(`A call to ${cause}() came before playback began.`, 'AbortError'));
  }

  private announce(...types: string[]): void {
    for (const type of types)
      browsingContextOf(this.element)?.queueTask(() => fireEvent(this.element, type));
  }
}

export function playbackOf(element: Element): Playback {
  return sameObject(element, 'playback', () => new Playback(element));
}
