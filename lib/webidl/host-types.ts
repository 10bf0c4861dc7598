// Types of the globals that Node provides. Naming one outright would make index.d.ts need either
// @types/node or the "dom" lib.

export type HostGlobals<Names> = Pick<typeof globalThis, Names & keyof typeof globalThis>;

export type HostInstance<Name extends string> =
  typeof globalThis extends Record<Name, { prototype: infer Instance }> ? Instance : never;
