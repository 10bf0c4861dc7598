import type * as Part from './playback';

let part: typeof Part | undefined;

/** The state of an audio or video element. */
export function loadPlayback(): typeof Part {
  return (part ??= require('./playback') as typeof Part);
}
