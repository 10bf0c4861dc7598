// The flags that say how inputs are parsed, which the commands share.

import type { CommandSettings } from '../native/command';
import { encodingCalls } from '../native/encoding';
import { DEFAULT_LIMITS, LIMIT_NAMES, resolveLimits, type Limits } from '../native/limits';
import type { Values } from './command';
import { UsageError } from './errors';
import { suggestion } from './suggest';

export const PARSE_FLAGS = {
  html: { help: 'Parse as HTML, whatever the extension or content suggests' },
  xml: { help: 'Parse as XML, whatever the extension or content suggests' },
  encoding: {
    value: 'LABEL',
    help: 'Decode with this encoding, unless there is a byte-order mark',
  },
  limit: {
    value: 'NAME=VALUE',
    multiple: true,
    help: 'Set a limit, such as maxInputSize or maxDepth, to a number or Infinity',
  },
} as const;

export const RECOVER_FLAG = {
  recover: { help: 'Repair ill-formed XML and read partial pages, with a warning for each' },
} as const;

/** No command reads with a stream. */
const PARSE_LIMITS = LIMIT_NAMES.filter((name) => name !== 'maxTokenSize');

function readLimit(setting: string, names: readonly string[]): Partial<Limits> {
  const [name, value] = setting.split(/=(.*)/s);
  if (!names.includes(name)) {
    // A stream's limit is no misspelling of another.
    const guess = LIMIT_NAMES.includes(name) ? '' : suggestion(name, names);
    const hint = guess || ` The limits are ${names.join(', ')}.`;
    throw new UsageError(`There is no limit called ${name}.${hint}`);
  }
  try {
    return resolveLimits({ [name]: Number(value) }, names);
  } catch {
    throw new UsageError(`--limit ${name}=VALUE needs a positive integer or Infinity.`);
  }
}

/** `ownLimits` names the limits that the command has besides those of the parsers. */
export function readParseFlags(
  values: Values<typeof PARSE_FLAGS>,
  ownLimits: readonly string[] = [],
): CommandSettings {
  const { html, xml, encoding, limit = [] } = values;
  if (html && xml) throw new UsageError('Give --html or --xml, not both.');
  if (encoding !== undefined && !encodingCalls.isEncodingLabel(encoding)) {
    throw new UsageError(`'${encoding}' is not an encoding. Try utf-8, windows-1252 or shift_jis.`);
  }
  return {
    syntax: html ? 'html' : xml ? 'xml' : undefined,
    encoding,
    limits: Object.assign(
      {},
      DEFAULT_LIMITS,
      ...limit.map((setting) => readLimit(setting, [...PARSE_LIMITS, ...ownLimits])),
    ),
  };
}
