import { PARSE_FLAGS, RECOVER_FLAG } from '../parse-flags';
import { JOBS_FLAG, QUEUE_FLAGS } from '../queue/flags';

const OWN_FLAGS = {
  schema: { short: 's', value: 'FILE', help: 'Read the fields from this JSON file' },
  field: { short: 'f', value: 'FIELD', multiple: true, help: 'Give a field as NAME=SELECTOR' },
  each: { value: 'SELECTOR', help: 'Write a record for each match, with the fields read in it' },
  format: { value: 'FORMAT', help: 'ndjson (the default), json or csv' },
  output: { short: 'o', value: 'FILE', help: 'Write to this file, in a way that can be resumed' },
  resume: { help: 'Go on with the run that was writing --output, if there was one' },
  shard: { value: 'I/N', help: 'Take part I, from 1, of N parts of the inputs' },
  stdin: { value: 'KIND', help: 'Read stdin as a list or a page, whatever it looks like' },
  url: { value: 'URL', help: 'Resolve href and src against this URL, outside archives' },
  scripting: { help: 'Parse <noscript> as text, as a browser that runs scripts does' },
  templates: { help: 'Search inside templates and declarative shadow roots too' },
  'report-skipped': { help: 'Write an error record for each image or redirect in an archive' },
  quiet: { short: 'q', help: 'Show no progress and no summary' },
} as const;

const LIMIT_FLAG = {
  value: 'NAME=VALUE',
  multiple: true,
  help: 'Set a limit, such as maxInputSize or maxDecompressedSize, to a number or Infinity',
} as const;

export const EXTRACT_FLAGS: typeof OWN_FLAGS &
  typeof RECOVER_FLAG &
  typeof JOBS_FLAG &
  typeof QUEUE_FLAGS &
  Omit<typeof PARSE_FLAGS, 'limit'> & { limit: typeof LIMIT_FLAG } = {
  ...OWN_FLAGS,
  ...RECOVER_FLAG,
  ...JOBS_FLAG,
  ...PARSE_FLAGS,
  limit: LIMIT_FLAG,
  ...QUEUE_FLAGS,
};
