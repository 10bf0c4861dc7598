// Audio, video and canvas elements, as in a browser that supports no format and no way to draw.

import type { Element } from '../dom/element';
import { soleString } from '../webidl/conversions';
import { defineInterface, include } from '../webidl/interface';
import { HTMLCanvasElement, HTMLMediaElement, HTMLVideoElement } from './generated/interfaces';
import { HTMLElement } from './html-element';
import { loadPlayback } from './load-playback';
import type { PlaybackSettings } from './playback';

const CONSTANTS = {
  NETWORK_EMPTY: 0,
  NETWORK_IDLE: 1,
  NETWORK_LOADING: 2,
  NETWORK_NO_SOURCE: 3,
  HAVE_NOTHING: 0,
  HAVE_METADATA: 1,
  HAVE_CURRENT_DATA: 2,
  HAVE_FUTURE_DATA: 3,
  HAVE_ENOUGH_DATA: 4,
} as const;

type MediaConstants = typeof CONSTANTS;

export abstract class MediaMembers extends HTMLElement {
  get networkState(): number {
    return CONSTANTS.NETWORK_EMPTY;
  }

  get readyState(): number {
    return CONSTANTS.HAVE_NOTHING;
  }

  get currentSrc(): string {
    return '';
  }

  get duration(): number {
    return NaN;
  }

  get seeking(): boolean {
    return false;
  }

  get ended(): boolean {
    return false;
  }

  get paused(): boolean {
    return loadPlayback().playbackOf(this).paused;
  }

  canPlayType(type: string): '' | 'maybe' | 'probably' {
    soleString(arguments.length, type, 'canPlayType');
    return '';
  }

  load(): void {
    loadPlayback().playbackOf(this).load();
  }

  play(): Promise<void> {
    return loadPlayback().playbackOf(this).play();
  }

  pause(): void {
    loadPlayback().playbackOf(this).pause();
  }
}

export abstract class VideoMembers {
  get videoWidth(): number {
    return 0;
  }

  get videoHeight(): number {
    return 0;
  }
}

export abstract class CanvasMembers {
  /** `null` is the standard's answer for a kind of context that is not supported. */
  getContext(contextId: string, _options: unknown = null): unknown {
    soleString(arguments.length, contextId, 'getContext');
    return null;
  }
}

declare module './generated/interfaces' {
  interface HTMLMediaElement extends MediaMembers, PlaybackSettings, MediaConstants {}
  namespace HTMLMediaElement {
    export const NETWORK_EMPTY: 0, NETWORK_IDLE: 1, NETWORK_LOADING: 2, NETWORK_NO_SOURCE: 3;
    export const HAVE_NOTHING: 0,
      HAVE_METADATA: 1,
      HAVE_CURRENT_DATA: 2,
      HAVE_FUTURE_DATA: 3,
      HAVE_ENOUGH_DATA: 4;
  }
  interface HTMLVideoElement extends VideoMembers {}
  interface HTMLCanvasElement extends CanvasMembers {}
}

for (const name of [
  'currentTime',
  'defaultPlaybackRate',
  'playbackRate',
  'volume',
  'muted',
] as const) {
  Object.defineProperty(HTMLMediaElement.prototype, name, {
    get(this: Element) {
      return loadPlayback().playbackOf(this).get(name);
    },
    set(this: Element, value: unknown) {
      loadPlayback().playbackOf(this).set(name, value);
    },
    enumerable: true,
    configurable: true,
  });
}
defineInterface(HTMLMediaElement, { constants: CONSTANTS });
include(HTMLMediaElement, MediaMembers);
include(HTMLVideoElement, VideoMembers);
include(HTMLCanvasElement, CanvasMembers);
