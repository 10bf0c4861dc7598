import type * as Part from './form-data';

let part: typeof Part | undefined;

/** FormData is a part of its own, because Node loads all of `fetch` for its base class. */
export function loadFormData(): typeof Part {
  return (part ??= require('./form-data') as typeof Part);
}
