/** What a listener threw, as an Error. A stream would take `throw undefined` for success. */
export function failureFrom(thrown: unknown): Error {
  return (thrown as Error) || new Error(`A listener threw ${String(thrown)}.`);
}

/** The error for a write's callback when the stream is destroyed while its chunk waits. */
export function destroyedError(name: string): Error {
  const message = `The ${name} was destroyed before it had read the chunk.`;
  return Object.assign(new Error(message), { code: 'ERR_STREAM_DESTROYED' });
}
