import { parseArgs } from 'node:util';
import type { Flags } from './command';
import { UsageError } from './errors';
import { suggestion } from './suggest';

export interface Arguments {
  readonly values: Record<string, boolean | string | string[]>;
  readonly operands: string[];
}

/** Node splits the arguments. Its own checks would speak of its API and suggest nothing. */
export function readArguments(args: string[], flags: Flags): Arguments {
  const options = Object.fromEntries(
    Object.entries(flags).map(([name, { short, value }]) => [
      name,
      { type: value ? ('string' as const) : ('boolean' as const), ...(short && { short }) },
    ]),
  );
  const { tokens, positionals } = parseArgs({ args, options, strict: false, tokens: true });
  const values: Arguments['values'] = {};
  for (const token of tokens) {
    if (token.kind !== 'option') continue;
    const { name, rawName, value, inlineValue } = token;
    if (!Object.hasOwn(flags, name)) {
      const hint = suggestion(name, Object.keys(flags), '--');
      throw new UsageError(`There is no option ${rawName}.${hint}`);
    }
    const flag = flags[name];
    if (flag.value === undefined) {
      if (value !== undefined) throw new UsageError(`${rawName} takes no value.`);
      values[name] = true;
    } else if (value === undefined || (!inlineValue && /^-[-a-z]/i.test(value))) {
      throw new UsageError(`${rawName} needs a value: --${name} ${flag.value}.`);
    } else if (flag.multiple) {
      ((values[name] ??= []) as string[]).push(value);
    } else if (name in values) {
      throw new UsageError(`${rawName} can be given only once.`);
    } else {
      values[name] = value;
    }
  }
  return { values, operands: positionals };
}
