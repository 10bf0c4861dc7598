/** What a listener threw, as the error that ends a stream, which takes a falsy one for success. */
export function failureFrom(thrown: unknown): Error {
  return (thrown as Error) || new Error(`A listener threw ${String(thrown)}.`);
}
